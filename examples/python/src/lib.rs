//! Python 3.12, from the text of a file to the tree that its `ast` module describes.
//!
//! Like `ast.parse`, it leaves to a compiler what depends on scopes: that a `return` is in a function,
//! that no parameter is named twice. It differs from CPython 3.12 in these corners:
//!
//! - Names are given as they are written, not in NFKC.
//! - A file must be in UTF-8, and its lines must end in LF or CRLF.
//! - A number may touch any keyword, as in `1as`.
//! - A string may hold a NUL, a format may nest to any depth, and the last line may end in a backslash.

mod check;
mod grammar;
mod literal;
pub mod tree;

pub use grammar::Python;
use rightmost::Parser;

/// Dropping or printing a tree recurses, so its depth needs a limit. Python itself stops at 100
/// blocks and 200 brackets, and each takes a few symbols.
const MAX_DEPTH: usize = 4000;

/// A parser for modules, whose trees are safe to walk by recursion.
pub fn parser() -> Parser<Python> {
    Python.parser().max_depth(MAX_DEPTH)
}
