//! Memory and code size, measured on the programs of the packages `probes` and `json-grammar`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use suite::race::Track;
use suite::targets::{Row, Target};
use suite::{Failure, expression};

pub fn is_wanted(track: &Track) -> bool {
    track.wants("memory") || track.wants("size")
}

/// Prints the measures that are wanted, and returns those that have a target.
pub fn measure(track: &Track) -> Result<Vec<Row>, Failure> {
    if track.wants("memory") {
        let probe = build("probes", "memory")?;
        println!("memory: the parser's peak heap on expressions");
        let inputs = [
            ("0.4 MB long", expression::program(400_000)),
            ("4 MB long", expression::program(4_000_000)),
            ("10,000 deep", expression::nested(10_000)),
            ("100,000 deep", expression::nested(100_000)),
        ];
        for (name, text) in inputs {
            println!("  {name:<24}{:>10} bytes", peak_heap(&probe, &text)?);
        }
    }
    if !track.wants("size") {
        return Ok(Vec::new());
    }
    println!("size: stripped programs");
    let size = |label: &str, name| -> Result<f64, Failure> {
        let bytes = fs::metadata(build("json-grammar", name)?)?.len();
        println!("  {label:<24}{bytes:>10} bytes");
        Ok(bytes as f64 / 1024.0)
    };
    let text = size("reading text", "read_text")?;
    let number = size("reading a number", "read_number")?;
    let json = size("reading JSON", "read_json")?;
    Ok(vec![
        ("KiB added by the JSON parser", Some((json - text).into()), Target::AtMost(60.0)),
        (
            "the same, less std's parser of floats",
            Some((json - number).into()),
            Target::AtMost(60.0),
        ),
    ])
}

/// Builds a stripped probe, which lands beside this program.
fn build(package: &str, name: &str) -> Result<PathBuf, Failure> {
    let manifest = &format!("{}/../{package}/Cargo.toml", env!("CARGO_MANIFEST_DIR"));
    let arguments = ["rustc", "--quiet", "--release", "--manifest-path", manifest, "--bin", name];
    if !Command::new(env!("CARGO"))
        .args(arguments)
        .args(["--", "-Cstrip=symbols"])
        .status()?
        .success()
    {
        return Err(format!("the probe {name} does not build").into());
    }
    Ok(env::current_exe()?.with_file_name(format!("{name}{}", env::consts::EXE_SUFFIX)))
}

fn peak_heap(probe: &Path, text: &str) -> Result<usize, Failure> {
    let mut child = Command::new(probe).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().ok_or("the probe has no input")?.write_all(text.as_bytes())?;
    Ok(String::from_utf8(child.wait_with_output()?.stdout)?.trim().parse()?)
}
