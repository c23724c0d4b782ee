//! TOML 1.1, from a text to a table whose keys and strings borrow from it.

pub mod datetime;
mod document;
mod grammar;
pub mod json;
mod literal;
pub mod value;

pub use grammar::Toml;
use rightmost::Parser;

/// Dropping or printing a value recurses, so its depth needs a limit. A level takes from two to six
/// symbols.
const MAX_DEPTH: usize = 600;

/// A parser for documents, whose values are safe to walk by recursion.
pub fn parser() -> Parser<Toml> {
    Toml.parser().max_depth(MAX_DEPTH)
}
