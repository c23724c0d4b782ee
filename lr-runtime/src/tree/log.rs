//! What a parse has done, as far as its tree depends on it.

use alloc::vec::Vec;

use super::record::Tag;
use crate::span::Span;

/// The moves of a parser in their order, which is the postorder of its tree.
#[derive(Default)]
pub(super) struct Log {
    pub(super) events: Vec<Event>,
    /// The span of each [`Event::Token`].
    pub(super) tokens: Vec<Span>,
    /// The leaves that the parser has not seen, in the order of the input: deleted tokens, and the
    /// matches of named `skip`s.
    pub(super) extras: Vec<(Tag, Span)>,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// This terminal has been read and shifted.
    Token(u32),
    /// This terminal has been made up and shifted.
    Inserted(u32),
    /// The end of the input has been shifted.
    End,
    /// This production has been reduced, and its phrase is a node.
    Node(u32),
    /// This production has been reduced, and its symbols stand in the phrase's place.
    Splice(u32),
    /// So many symbols have been taken off the stack. Their node is no symbol: it goes with the one below.
    Abandon(u32),
}
