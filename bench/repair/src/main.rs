//! How well automatic repair does on real Lua files that were broken at random.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml -p repair -- [--alone] FOLDER
//! cargo run --release --manifest-path bench/Cargo.toml -p repair -- --hostile
//! ```
//!
//! Each correct file under the folder is broken by one, by two and by three seeded token edits.
//! `check`, `repair` and, unless `--alone` is given, `lrpar` then parse the same tokens by the same
//! grammar. `repair` also gets each file cut off at a random byte, and its values are checked.
//! `--hostile` measures `check` on generated inputs instead.

mod corpus;
mod hostile;
mod peer;
mod tally;
mod values;

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use fastrand::Rng;
use peer::Peer;
use tally::{Outcome, Tally};
use values::Values;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [folder] if !folder.starts_with('-') => run(Path::new(folder), true),
        [flag, folder] if flag == "--alone" => run(Path::new(folder), false),
        [flag] if flag == "--hostile" => hostile::table(),
        [flag, name, bytes] if flag == "--hostile" => hostile::row(name, bytes),
        _ => Err("usage: repair [--alone] FOLDER, or repair --hostile [INPUT BYTES]".into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(folder: &Path, with_peer: bool) -> Result<(), Box<dyn Error>> {
    let files = corpus::correct_files(folder)?;
    let peer = with_peer.then(Peer::new).transpose()?;
    let (mut own, mut theirs) = (Tally::default(), Tally::default());
    let (mut repaired, mut of_broken, mut of_cut) = <(Tally, Values, Values)>::default();
    let (mut rng, mut cuts) = (Rng::with_seed(1), Rng::with_seed(2));
    for (path, text) in &files {
        if peer.as_ref().is_some_and(|peer| peer.check(text).errors > 0) {
            return Err(format!("lrpar refuses {}, so the grammars differ", path.display()).into());
        }
        of_cut.repair(&text.as_bytes()[..cuts.usize(..text.len())]);
        for edits in 1..=3 {
            let broken = corpus::broken(&mut rng, text, edits);
            own.add(edits, check(&broken));
            repaired.add(edits, of_broken.repair(broken.as_bytes()));
            if let Some(peer) = &peer {
                theirs.add(edits, peer.check(&broken));
            }
        }
    }

    println!("{} files, each broken by 1, 2 and 3 edits\n\n{}", files.len(), Tally::HEADER);
    println!("{}\n{}", own.row("`check`"), repaired.row("`repair`"));
    if with_peer {
        println!("{}", theirs.row("lrpar"));
    }
    println!("\n{}\n{}\n{}", Values::HEADER, of_broken.row("broken"), of_cut.row("cut"));
    Ok(())
}

fn check(text: &str) -> Outcome {
    let start = Instant::now();
    let errors = lua::parser().check(text);
    Outcome::new(start.elapsed(), &errors)
}
