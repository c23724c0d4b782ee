//! Lua 5.4, from the bytes of a file to a typed tree.
//!
//! What the grammar cannot see is left to a compiler: that a `goto` has its label, that a `break`
//! is in a loop, that no constant is assigned to.

mod grammar;
pub mod literal;
pub mod tree;

pub use grammar::Lua;
use rightmost::Parser;

/// Dropping or printing a tree recurses, so its depth needs a limit. Lua itself stops at 200
/// levels, and a level takes up to ten symbols.
const MAX_DEPTH: usize = 2000;

/// A parser for chunks, whose trees are safe to walk by recursion.
pub fn parser() -> Parser<Lua> {
    Lua.parser().max_depth(MAX_DEPTH)
}

/// The chunk that a file holds.
///
/// A first line that starts with `#` is for the shell, and is blanked so that the rest stays in
/// place. Lua takes any bytes in strings and comments; those that are not UTF-8 become U+FFFD.
pub fn decode(mut file: Vec<u8>) -> String {
    let start = if file.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    if file.get(start) == Some(&b'#') {
        file[start..].iter_mut().take_while(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    String::from_utf8(file).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())
}
