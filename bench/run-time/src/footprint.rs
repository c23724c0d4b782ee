//! Memory and code size, measured on the programs of the packages `probes` and `json-grammar`.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use suite::race::Track;
use suite::targets::{Row, Target};
use suite::{Failure, expression, streams};

pub fn is_wanted(track: &Track) -> bool {
    track.wants("memory/parser") || track.wants("memory/trees") || track.wants("size")
}

/// Prints the measures that are wanted, and returns those that have a target.
pub fn measure(track: &Track) -> Result<Vec<Row>, Failure> {
    let memory = if track.wants("memory/parser") { memory()? } else { Vec::new() };
    let sizes = if track.wants("size") { sizes()? } else { Vec::new() };
    let has_lua = env::var_os("RIGHTMOST_LUA").is_some();
    let trees = if track.wants("memory/trees") && has_lua { trees()? } else { Vec::new() };
    Ok(memory.into_iter().chain(trees).chain(sizes).collect())
}

fn memory() -> Result<Vec<Row>, Failure> {
    let probe = build("probes", "memory")?;
    println!("memory/parser: the parser's peak heap");
    let peak = |name: &str, arguments: &[&str], text: String| -> Result<usize, Failure> {
        let bytes = peak_heap(Command::new(&probe).args(arguments), &text)?;
        println!("  {name:<24}{bytes:>10} bytes");
        Ok(bytes)
    };
    peak("0.4 MB of expressions", &[], expression::program(400_000))?;
    peak("4 MB of expressions", &[], expression::program(4_000_000))?;
    peak("10,000 deep", &[], expression::nested(10_000))?;
    peak("100,000 deep", &[], expression::nested(100_000))?;
    let megabytes = peak("1 GB of JSON lines", &["stream"], streams::gigabyte())? as f64 / 1e6;
    Ok(vec![("MB for a gigabyte from a reader", Some(megabytes.into()), Target::Below(16.0))])
}

fn sizes() -> Result<Vec<Row>, Failure> {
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

fn trees() -> Result<Vec<Row>, Failure> {
    let output = String::from_utf8(Command::new(build("probes", "tree_memory")?).output()?.stdout)?;
    let (held, peak) = output.trim().split_once(' ').ok_or("the probe tree_memory has failed")?;
    let (held, peak): (f64, f64) = (held.parse()?, peak.parse()?);
    println!("memory/trees: the heap for each node of Lua's concrete trees");
    println!("  {:<24}{held:>10.1} bytes", "held by the tree");
    println!("  {:<24}{peak:>10.1} bytes", "peak while building it");
    Ok(vec![("bytes for a node of a tree", Some(held.into()), Target::AtMost(20.0))])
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

fn peak_heap(probe: &mut Command, text: &str) -> Result<usize, Failure> {
    let mut child = probe.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().ok_or("the probe has no input")?.write_all(text.as_bytes())?;
    Ok(String::from_utf8(child.wait_with_output()?.stdout)?.trim().parse()?)
}
