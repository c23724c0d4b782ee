//! A short, seeded run of the fuzz targets for the readers.

#[path = "../../../tests/fuzz/mutants.rs"]
mod mutants;
mod reader;

use lr_cli::input::Notation;

const FUZZ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../fuzz");

#[test]
fn yacc() {
    mutants::try_out(FUZZ, "yacc", 400, |file| reader::run(Notation::Yacc, file));
}

#[test]
fn textbook() {
    mutants::try_out(FUZZ, "textbook", 200, |file| reader::run(Notation::Textbook, file));
}
