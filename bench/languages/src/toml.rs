//! TOML, by the grammar of `examples/toml`.
//!
//! | Entrant | Builds |
//! |---|---|
//! | Rightmost | tables that borrow their keys and strings, with numbers and dates converted |
//! | `toml`, borrowed | `DeTable`: the same, but with a span on each key and value, and numbers left as text |
//! | `toml`, owned | `Table`, which most programs use: it owns its strings, and has no spans |
//! | Rightmost's `tree` | a concrete tree, with no check that a key is defined only once |
//! | tree-sitter | the same, with what it needs to parse again after an edit |
//!
//! The first three keep their entries in the same map, with the same hash. All free what they built
//! on the clock.

use std::fs;
use std::path::Path;
use std::process::Command;

use suite::Failure;
use suite::input::Input;
use suite::names::{RIGHTMOST, TREE_SITTER};
use suite::race::Track;
use suite::targets::{Row, Target, worst};
use toml::value::{Table, Value};
use toml_crate::de::DeTable;

use crate::sitter::Sitter;

const BORROWED: &str = "toml, borrowed";
const OWNED: &str = "toml, owned";

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub fn race(track: &mut Track) -> Result<Vec<Row>, Failure> {
    let sitter = Sitter::new(tree_sitter_toml_ng::LANGUAGE)?;
    let inputs = [
        Input::new("manifests", manifests),
        Input::new("lock files", lock_files),
        Input::new("channel", channel),
    ];
    for input in &inputs {
        let workload = format!("toml/{}", input.name);
        if track.wants(&workload) && track.compares_results() {
            input.texts()?.iter().try_for_each(|text| compare(text))?;
        }
        track.race_parsers(
            &workload,
            input,
            &[
                (RIGHTMOST, &|text| toml::parser().parse(text).ok().map(drop)),
                (BORROWED, &|text| DeTable::parse(text).ok().map(drop)),
                (OWNED, &|text| text.parse::<toml_crate::Table>().ok().map(drop)),
                ("Rightmost's tree", &|text| toml::parser().tree(text).value.map(drop)),
                (TREE_SITTER, &|text| sitter.parse(text).map(drop)),
            ],
        )?;
    }
    let time = worst(track.results(), &["toml/"], RIGHTMOST, &[BORROWED, OWNED]);
    Ok(vec![("TOML's time against the toml crate, worst", time, Target::AtMost(1.0))])
}

/// Small files that people wrote: the manifests of all that the project's tests depend on.
fn manifests() -> Result<Vec<String>, Failure> {
    let metadata = output(env!("CARGO"), &["metadata", "--locked", "--format-version=1"])?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().ok_or("Cargo lists no packages")?;
    let paths = packages.iter().filter_map(|package| package["manifest_path"].as_str());
    // Cargo rewrites a manifest when it publishes it, and keeps the author's beside it.
    let read =
        |path| fs::read_to_string(format!("{path}.orig")).or_else(|_| fs::read_to_string(path));
    Ok(paths.map(read).collect::<Result<_, _>>()?)
}

/// Arrays of tables: the project's own lock files.
fn lock_files() -> Result<Vec<String>, Failure> {
    let read = |file| fs::read_to_string(Path::new(ROOT).join(file));
    Ok(vec![read("Cargo.lock")?, read("bench/Cargo.lock")?])
}

/// One large file with long headers: rustup's list of all that belongs to the toolchain's release.
fn channel() -> Result<Vec<String>, Failure> {
    let sysroot = output("rustc", &["--print=sysroot"])?;
    let path = Path::new(sysroot.trim_end()).join("lib/rustlib/multirust-channel-manifest.toml");
    Ok(vec![fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?])
}

fn output(program: &str, arguments: &[&str]) -> Result<String, Failure> {
    let ended = Command::new(program).args(arguments).current_dir(ROOT).output()?;
    if !ended.status.success() {
        return Err(format!("{program} failed: {}", String::from_utf8_lossy(&ended.stderr)).into());
    }
    Ok(String::from_utf8(ended.stdout)?)
}

/// Checks that Rightmost and the crate give a text the same value.
fn compare(text: &str) -> Result<(), Failure> {
    let table = toml::parser().parse(text).map_err(|error| error.to_string())?;
    if owned_table(&table) != text.parse()? {
        return Err(format!("{RIGHTMOST} and the toml crate disagree on {text:.200}").into());
    }
    Ok(())
}

fn owned_table(table: &Table) -> toml_crate::Table {
    table.entries.iter().map(|(key, value)| (key.to_string(), owned(value))).collect()
}

fn owned(value: &Value) -> toml_crate::Value {
    match value {
        Value::String(string) => string.as_ref().into(),
        &Value::Integer(integer) => integer.into(),
        &Value::Float(float) => float.into(),
        &Value::Boolean(boolean) => boolean.into(),
        Value::Datetime(it) => it.to_string().parse().expect("it is written as TOML writes it"),
        Value::Array(elements) => Vec::from_iter(elements.iter().map(owned)).into(),
        Value::Table(table) => owned_table(table).into(),
    }
}
