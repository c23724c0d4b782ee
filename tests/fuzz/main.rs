//! A short, seeded run of the fuzz targets for the macro and for generated parsers.

mod editing;
mod front_end;
mod mutants;
mod parsers;

const FUZZ: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fuzz");

#[test]
fn front_end() {
    mutants::try_out(FUZZ, "front_end", 400, front_end::run);
}

#[test]
fn parsers() {
    mutants::try_out(FUZZ, "parsers", 60, parsers::run);
}
