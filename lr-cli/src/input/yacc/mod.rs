//! The reader of yacc and Bison files.
//!
//! The stages: [`scan`] cuts the text into tokens, stepping over [`code`]; [`declaration`] and
//! [`rule`] parse them into the [`syntax`]; [`symbols`] finds out what each name stands for; and
//! [`lower`] makes the grammar that Bison would. A fault of syntax ends the reading, while those
//! of names are all reported.
//!
//! The way back: the [`checker`] places findings in the file, and has [`fix`] write their fixes.

mod action;
mod checker;
mod code;
mod cursor;
mod declaration;
mod directive;
mod fix;
mod lower;
mod rule;
mod scan;
mod symbols;
mod syntax;

use super::Loaded;
use crate::diagnostic::{self, Diagnostic};

/// The result of a stage that stops at its first fault.
type Parsed<T> = Result<T, Diagnostic>;

/// Reads a grammar. Returns `None` exactly if it adds an error to `diagnostics`.
pub fn read(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    let file = parse(text, diagnostics).map_err(|error| diagnostics.push(error)).ok()?;
    let symbols = symbols::resolve(&file, diagnostics)?;
    lower::lower(text, &file, &symbols, diagnostics)
}

fn parse<'a>(text: &'a str, warnings: &mut Vec<Diagnostic>) -> Parsed<syntax::File<'a>> {
    let scan::Scanned { tokens, comments } = scan::scan(text)?;
    let mut cursor = cursor::Cursor::new(tokens, warnings);
    let mut file = syntax::File::default();
    declaration::section(&mut cursor, &mut file)?;
    rule::section(&mut cursor, &mut file)?;
    directive::attach(text, &comments, &mut file, warnings);
    Ok(file)
}

fn fault<T>(range: std::ops::Range<usize>, title: impl Into<String>) -> Parsed<T> {
    Err(diagnostic::error(range, title))
}
