//! What a repaired parse tells its sink.

use core::convert::Infallible;

use crate::machine::{Ignore, Sink};
use crate::position::Position;
use crate::span::Span;

/// Where a token comes from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Input,
    Inserted,
}

/// A sink that can follow a repair.
pub(crate) trait RepairSink: Sink<Origin, Error = Infallible> {
    /// Forgets the last so many tokens, and all that has happened since the token before them.
    fn undo(&mut self, _tokens: usize) {}

    /// Notes a piece of the input that the parser will not see.
    fn delete(&mut self, _terminal: usize, _: Span) {}

    /// Notes where a lexer with context goes on after the token just shifted, or around one that is deleted.
    #[inline(always)]
    fn resume_at(&mut self, _: Position) {}

    /// Notes that so many symbols have been taken off the stack.
    fn abandon(&mut self, _symbols: usize) {}
}

impl RepairSink for Ignore<Infallible> {}

/// How a repaired parse has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The input, which ends at this offset, is a sentence once it is repaired.
    Accepted(usize),
    /// The input ends at this offset, and nothing made it a sentence. All symbols are abandoned.
    Unfinished(usize),
    /// The stack is too deep, or a fork has too many readings.
    AtLimit,
}
