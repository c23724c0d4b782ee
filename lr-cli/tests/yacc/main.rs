//! Reading and importing yacc files, and agreeing with Bison.

#[path = "../common/mod.rs"]
mod common;

mod bison;
mod compiled;
mod corpus;
mod import;
mod program;
mod reader;

use lr_cli::input::{Loaded, yacc};

/// Reads a yacc file that has no errors.
#[track_caller]
fn read(text: &str) -> Loaded {
    let mut diagnostics = Vec::new();
    yacc::read(text, &mut diagnostics).unwrap_or_else(|| panic!("{diagnostics:#?}\n{text}"))
}

/// What `rightmost import` prints for a grammar that it has no errors for.
#[track_caller]
fn imported(text: &str) -> String {
    let run = common::rightmost(&["import", "-"], text);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}
