//! The tokens of a fork.

use core::ops::Range;

use crate::span::Span;
use crate::stack::graph::Id;

/// A token that has been shifted in the graph, and where that left the graph and the forest.
pub(super) struct Held {
    pub(super) terminal: u32,
    pub(super) span: Span,
    pub(super) tops: Range<Id>,
    pub(super) derivations: u32,
}

/// How many of these tokens lie before the level of a link, or are that link.
pub(super) fn tokens_before(held: &[Held], id: Id) -> usize {
    held.partition_point(|token| token.tops.start <= id)
}
