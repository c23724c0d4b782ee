//! The reader of textbook files.

use super::Loaded;
use crate::diagnostic::Diagnostic;

/// Reads a grammar. Returns `None` exactly if it adds an error to `diagnostics`.
pub fn read(_text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    diagnostics.push(Diagnostic::error("textbook files cannot be read yet"));
    None
}
