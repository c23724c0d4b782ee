//! Generates LALRPOP's parsers. Each grammar on logos gives two: by tables, and by recursive ascent.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    lalrpop::Configuration::new().emit_rerun_directives(true).process()?;

    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for language in ["expression", "json"] {
        let grammar = fs::read_to_string(format!("src/{language}/by_lalrpop_logos.lalrpop"))?;
        let (head, rest) = grammar.split_once("\ngrammar").ok_or("a grammar has no header")?;
        let copy = out.join(language).join("by_lalrpop_ascent.lalrpop");
        fs::write(&copy, format!("{head}\n#[recursive_ascent]\ngrammar{rest}"))?;
        lalrpop::Configuration::new().process_file(copy)?;
    }
    Ok(())
}
