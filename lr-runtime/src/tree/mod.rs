//! Concrete syntax trees.
//!
//! A tree is one array of [records](record) in preorder, so nothing recurses to walk, print or drop it. The
//! [`Builder`] keeps a [log] of the parse, [`skips`] adds the named trivia to that, and [`layout`] makes the array.

mod builder;
mod layout;
mod log;
mod node;
mod print;
mod record;
mod skips;
mod source;
mod trail;
pub mod view;

pub(crate) use builder::Builder;
pub use node::{Node, NodeKind, Tree};
pub use source::SourceText;
