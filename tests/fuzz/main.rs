//! A short, seeded run of the fuzz targets for the macro and for generated parsers.

// A procedural macro cannot be linked to, so its modules are compiled again.
#[path = "../../lr-macros/src/diagnostic.rs"]
mod diagnostic;
#[path = "../../lr-macros/src/emit/mod.rs"]
mod emit;
#[path = "../../lr-macros/src/expand.rs"]
mod expand;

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
