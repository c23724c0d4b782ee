//! Times the debug rebuild of each example's package after a change to its grammar.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use crate::Failure;
use crate::project::{self, Cost};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const GRAMMAR: &str = "src/grammar.rs";
const OPENING: &str = "grammar! {\n";
const TARGET_SECONDS: f64 = 5.0;

/// Measures the examples with these names, or all if there is none.
pub fn measure(names: &[String], runs: u32) -> Result<(), Failure> {
    let names = if names.is_empty() { &all_names()? } else { names };
    let workspace = project::scratch("examples")?;
    mirror(&workspace)?;
    println!("Seconds to rebuild the library and the command. MB is the largest process.\n");
    println!("{:<12}{:>8}{:>8}{:>7}  target for wall", "example", "wall", "CPU", "MB");
    for name in names {
        let Cost { wall, cpu, megabytes } = rebuild(&workspace, name, runs)?;
        let verdict = if wall < TARGET_SECONDS { "met" } else { "MISSED" };
        println!("{name:<12}{wall:>8.2}{cpu:>8.2}{megabytes:>7.0}  < {TARGET_SECONDS} {verdict}");
    }
    Ok(())
}

/// The folders of `examples` that have a grammar.
fn all_names() -> Result<Vec<String>, Failure> {
    let mut names = Vec::new();
    for entry in fs::read_dir(Path::new(ROOT).join("examples"))? {
        let entry = entry?;
        if entry.path().join(GRAMMAR).is_file() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.sort();
    Ok(names)
}

/// Makes a workspace like the project's, in which the examples are copies that may be changed.
fn mirror(workspace: &Path) -> Result<(), Failure> {
    for entry in fs::read_dir(ROOT)? {
        let entry = entry?;
        let (name, to) = (entry.file_name(), workspace.join(entry.file_name()));
        match name.to_string_lossy().as_ref() {
            "examples" | "Cargo.toml" | "Cargo.lock" => copy(&entry.path(), &to)?,
            name if (name == "src" || name.starts_with("lr-")) && !to.exists() => {
                symlink(entry.path(), to)?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn copy(from: &Path, to: &Path) -> Result<(), Failure> {
    if !from.is_dir() {
        return Ok(fs::write(to, fs::read(from)?)?);
    }
    if to.exists() {
        fs::remove_dir_all(to)?;
    }
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        copy(&entry.path(), &to.join(entry.file_name()))?;
    }
    Ok(())
}

/// Each run declares one more token before all the others. That renumbers them, so it changes every
/// table, and it moves every action to another line.
fn rebuild(workspace: &Path, name: &str, runs: u32) -> Result<Cost, Failure> {
    let path = workspace.join("examples").join(name).join(GRAMMAR);
    let mut text =
        fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
    let start = text.find(OPENING).ok_or(format!("{name} has no `grammar!`"))? + OPENING.len();
    let package = format!("{name}-example");
    project::build_package(workspace, &package)?;
    let mut run = 0;
    project::fastest(runs, || {
        run += 1;
        text.insert_str(start, &format!("#[allow(unused_token)] token \"added{run}\";\n"));
        fs::write(&path, &text)?;
        project::build_package(workspace, &package)
    })
}
