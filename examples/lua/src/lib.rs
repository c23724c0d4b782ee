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

/// The chunk that a file holds: all but a byte-order mark, and a first line that starts with `#`.
///
/// That line is for the shell. Its line end stays, so that the others keep their numbers.
pub fn chunk(file: &[u8]) -> &[u8] {
    let file = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file);
    match file {
        [b'#', ..] => &file[file.iter().take_while(|&&byte| byte != b'\n').count()..],
        _ => file,
    }
}
