//! Tokens without their values, to be read in any order.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Source, TextSource};
use crate::Span;
use crate::error::Unreadable;

/// The input of what runs no action. It is not generic, so all grammars share that code.
///
/// A *position* lies between two tokens: 0 at the start, and [`Cell::next`] after each.
pub enum Tape<'input> {
    /// A text, whose positions are offsets. It is lexed on demand, as soft tokens require.
    Text(TextSource<'input>),
    /// The user's tokens, whose positions are indices.
    Tokens {
        /// Their terminals and spans, ending with the end of the input.
        tokens: Vec<(usize, Span)>,
        /// The lexer's errors, by position.
        complaints: Vec<(usize, String)>,
    },
}

/// A token on a tape.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub(crate) terminal: usize,
    pub(crate) span: Span,
    /// The position after it.
    pub(crate) next: usize,
}

impl Tape<'_> {
    /// The token at a position. `accepts` tells whether the parser can take a soft one.
    pub(crate) fn read(&mut self, position: usize, accepts: &mut dyn FnMut(usize) -> bool) -> Cell {
        match self {
            Self::Text(source) => source.read(position, accepts),
            Self::Tokens { tokens, .. } => {
                let (terminal, span) = tokens[position];
                Cell { terminal, span, next: position + 1 }
            }
        }
    }

    /// What is wrong with the token just read at a position, if it was none of the grammar's.
    pub(crate) fn unreadable(&self, position: usize) -> Unreadable {
        match self {
            Self::Text(source) => source.unreadable(),
            Self::Tokens { complaints, .. } => complaints
                .binary_search_by_key(&position, |complaint| complaint.0)
                .map_or(Unreadable::Undeclared, |at| Unreadable::Lexer(complaints[at].1.clone())),
        }
    }

    /// Where the token before a position ends, counted as spans are.
    pub(crate) fn offset(&self, position: usize) -> usize {
        match self {
            Self::Text(_) => position,
            Self::Tokens { tokens, .. } => tokens[..position].last().map_or(0, |last| last.1.end),
        }
    }

    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Self::Text(source) => source.text(),
            Self::Tokens { .. } => None,
        }
    }
}
