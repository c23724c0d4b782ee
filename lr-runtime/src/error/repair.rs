//! A repair as the user sees it.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::span::Span;

/// The edits that get the parser past a syntax error.
///
/// It shows itself as advice, such as `insert ")"` or `replace "," with ";"`. It is the least change
/// that fits the grammar, which need not be what the author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    edits: Vec<Edit>,
    advice: String,
}

/// One step of a [`Repair`]. Offsets are those of the input as it is, before any edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edit {
    /// A token is missing.
    Insert {
        /// Its name, as in [`Error::expected`](crate::Error::expected).
        token: &'static str,
        /// The end of the token that it follows, or else the start of the input after any byte-order
        /// mark.
        offset: usize,
    },
    /// A token, or input that is none, must go.
    Delete {
        /// Where it is.
        span: Span,
    },
}

impl Repair {
    pub(crate) fn new(edits: Vec<Edit>, advice: String) -> Self {
        Self { edits, advice }
    }

    /// The edits, in the order of the input. The first may lie a few tokens before the error.
    ///
    /// They are edits of tokens. To make them in a text, keep the tokens apart as the lexer needs,
    /// for instance by a space around what is inserted and in place of what is deleted.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.advice)
    }
}
