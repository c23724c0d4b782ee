//! A fork: the readings that the parser follows from a marked conflict until one is left.
//!
//! They are followed on states alone, in a [`Graph`] that stands on the ordinary stack. That stack, and
//! all that is made of the parse, stays as it was when the fork opened. Once one [`Reading`] is left,
//! the parser makes its moves.

mod held;
mod prefer;
mod reading;
mod rescue;

use alloc::vec::Vec;
use core::ops::Range;

use held::Held;
pub(crate) use reading::Move;
use reading::Reading;

use super::graph::{Advance, Descents, Forest, Graph, Ground, Id, Level, Scratch};
use crate::error::{Cause, Problem};
use crate::span::Span;
use crate::tables::{State, Table};

/// The steps that any fork may take.
const STEPS_PER_FORK: usize = 4_000_000;

/// The steps that each of its tokens, and each symbol beneath it, adds to that.
const STEPS_PER_SYMBOL: usize = 256;

/// Within so many steps and slots together, the numbers of links and derivations fit an [`Id`].
const MAX_STEPS: usize = 1 << 30;

/// The open fork of a stack, or the memory that the last one has left.
#[derive(Default)]
pub(crate) struct Fork {
    /// Its first link is the top of the ordinary stack.
    pub(super) graph: Graph,
    forest: Forest,
    scratch: Scratch,
    held: Vec<Held>,
    /// The steps taken since it opened.
    steps: usize,
    reading: Reading,
    /// Those of the readings that have been kept, from left to right, until someone takes them.
    pub(super) ambiguities: Vec<Problem>,
}

/// The ordinary stack, on which a fork stands.
pub(super) struct Beneath<'a> {
    pub(super) slots: &'a [State],
    /// The number of its symbols.
    pub(super) depth: usize,
    pub(super) descents: &'a mut Descents,
}

/// The steps that a fork may take, on so many slots, with so many symbols in it and beneath it.
#[inline]
pub(super) fn step_limit(slots: &[State], symbols: usize) -> usize {
    let limit = STEPS_PER_SYMBOL.saturating_mul(symbols).saturating_add(STEPS_PER_FORK);
    limit.min(MAX_STEPS.saturating_sub(slots.len()))
}

impl Fork {
    /// Begins on a stack with so many symbols, whose top acts as this state.
    #[inline]
    pub(super) fn open(&mut self, slots: &[State], depth: usize, top: State) {
        self.graph.set(Ground { slots, links: &[] }, depth, &[top]);
        self.forest.truncate(0);
        self.held.clear();
        self.steps = 0;
    }

    /// The state that was on top when it opened.
    #[inline]
    pub(super) fn opening(&self) -> State {
        self.graph.links[0].state
    }

    /// How many tokens it holds.
    #[inline]
    pub(super) fn tokens(&self) -> usize {
        self.held.len()
    }

    /// Where the first of them starts.
    pub(super) fn start(&self) -> Option<usize> {
        self.held.first().map(|first| first.span.start)
    }

    /// Has every reading take a token.
    #[inline(always)]
    pub(super) fn advance(
        &mut self,
        table: Table,
        Beneath { slots, depth, descents }: Beneath<'_>,
        terminal: usize,
        span: Span,
    ) -> Advance {
        let Self { graph, forest, scratch, held, .. } = self;
        let steps = step_limit(slots, depth + held.len()).saturating_sub(self.steps);
        let ground = Ground { slots, links: &[] };
        let mut level =
            Level { ground, descents: descents.all(), graph, forest: Some(forest), scratch, steps };
        let advance = level.advance(table, terminal);
        let taken = steps - level.steps;
        if !scratch.descents.all().is_empty() {
            descents.append(&mut scratch.descents);
        }
        if advance == Advance::Shifted {
            self.steps += taken;
            let (tops, derivations) = (graph.tops.clone(), forest.end());
            held.push(Held { terminal: terminal as u32, span, tops, derivations });
        }
        advance
    }

    /// The tops as they were before the last so many tokens, which must not be all.
    pub(super) fn tops_before(&self, tokens: usize) -> Range<Id> {
        self.held[self.held.len() - 1 - tokens].tops.clone()
    }

    /// Takes back the last so many tokens, which must not be all.
    pub(super) fn go_back(&mut self, tokens: usize) {
        self.graph.tops = self.tops_before(tokens);
        self.graph.truncate(self.graph.tops.end);
        self.held.truncate(self.held.len() - tokens);
        self.forest.truncate(self.held[self.held.len() - 1].derivations);
    }

    /// The problem of a fork whose steps have run out at the token with this span.
    #[cold]
    pub(super) fn too_many_readings(&self, slots: &[State], depth: usize, ahead: Span) -> Problem {
        let limit = step_limit(slots, depth + self.held.len());
        let start = self.start().unwrap_or(ahead.start);
        Problem::new(Cause::TooManyReadings { limit }, Span::new(start, ahead.end))
    }
}
