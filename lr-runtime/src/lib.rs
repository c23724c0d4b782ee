//! What parsers made by Rightmost run on. Use it through the `rightmost` crate.
//!
//! `grammar!` emits tables and actions; everything else that a parser does is written once, here.

#![no_std]

extern crate alloc;

mod error;
mod fast;
mod grammar;
mod guarded;
mod input;
mod machine;
mod oracle;
mod parser;
mod push;
mod recover;
mod repair;
mod replay;
#[cfg(any(feature = "annotate-snippets", feature = "miette"))]
mod report;
mod slice_set;
mod span;
mod span_stack;
mod stack;
mod tables;
mod tree;
mod trial;
mod value_stack;

#[doc(hidden)]
pub mod lexer;

pub use error::{BoxError, Error, ErrorKind, Location};
pub use input::{Input, IntoToken};
pub use parser::Parser;
pub use push::PushParser;
pub use recover::Recovered;
pub use repair::{Edit, Repair};
#[cfg(any(feature = "annotate-snippets", feature = "miette"))]
pub use report::Reporter;
pub use span::Span;
pub use tree::{Node, NodeKind, Tree};

/// What generated code needs. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use alloc::vec::Vec;

    pub use crate::error::{Explanations, Labels};
    pub use crate::grammar::{BuiltIn, External, Language, Semantics, Start, Syntax};
    pub use crate::lexer;
    pub use crate::span_stack::SpanStack;
    pub use crate::tables::{Action, Dense, Ints, Lists, Packed, Shape, Table};
    pub use crate::tree::Outline;
    pub use crate::value_stack::ValueStack;

    /// A list of one item, with room for the next few.
    #[inline]
    pub fn list_of<T>(item: T) -> Vec<T> {
        let mut list = Vec::with_capacity(4);
        list.push(item);
        list
    }
}
