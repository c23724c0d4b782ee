//! How well automatic repair does on real Lua files that were broken at random.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml -p repair -- [--alone] FOLDER
//! cargo run --release --manifest-path bench/Cargo.toml -p repair -- --hostile
//! ```
//!
//! Each correct file under the folder is broken by one, by two and by three seeded token edits.
//! `check` and, unless `--alone` is given, `lrpar` then parse the same tokens by the same grammar.
//! `--hostile` measures `check` on generated inputs instead.

mod corpus;
mod hostile;
mod peer;
mod tally;

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use fastrand::Rng;
use peer::Peer;
use tally::{Outcome, Tally};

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
    let mut rng = Rng::with_seed(1);
    for (path, text) in &files {
        if peer.as_ref().is_some_and(|peer| peer.check(text).errors > 0) {
            return Err(format!("lrpar refuses {}, so the grammars differ", path.display()).into());
        }
        for edits in 1..=3 {
            let broken = corpus::broken(&mut rng, text, edits);
            own.add(edits, check(&broken));
            if let Some(peer) = &peer {
                theirs.add(edits, peer.check(&broken));
            }
        }
    }

    println!("{} files, each broken by 1, 2 and 3 edits\n\n{}", files.len(), Tally::HEADER);
    println!("{}", own.row("Rightmost"));
    if with_peer {
        println!("{}", theirs.row("lrpar"));
    }
    Ok(())
}

fn check(text: &str) -> Outcome {
    let start = Instant::now();
    let errors = lua::parser().check(text);
    Outcome {
        time: start.elapsed(),
        errors: errors.len(),
        is_repaired: errors.iter().all(|error| error.repair().is_some()),
    }
}
