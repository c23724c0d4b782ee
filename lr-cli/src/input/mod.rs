//! From a file's bytes to its grammars: decoding, and a reader for each notation.

mod loaded;
mod notation;
pub mod rust;
mod source;
pub mod textbook;
pub mod yacc;

pub use loaded::{Checked, Loaded, Locate, Places};
pub use notation::Notation;
pub use source::Source;
