//! Checks the syntax of Lua 5.4 files: `cargo run --example lua -- FILE...`.

mod syntax;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

fn check(path: &Path) -> Result<(), rightmost::BoxError> {
    let text = syntax::decode(fs::read(path)?);
    syntax::parser().parse(&text)?;
    Ok(())
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        if let Err(error) = check(&path) {
            eprintln!("{}: {error}", path.display());
            status = ExitCode::FAILURE;
        }
    }
    status
}
