//! Preprocessed C11, from a text to the ordinary identifiers that it declares.
//!
//! Those are what a parser of C must know: `T * x;` declares `x` if `T` is a typedef name there, and
//! multiplies if it is not. Tags, members and labels never hide one, and are not listed. Types and
//! the standard's constraints are left to a compiler.

mod grammar;
pub mod scopes;

pub use grammar::C;
