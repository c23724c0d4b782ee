//! The moves that make one reading of a fork.

use alloc::vec::Vec;

use super::Fork;
use super::held::{Held, tokens_before};
use super::prefer::Judge;
use crate::error::{Cause, Problem};
use crate::span::Span;
use crate::stack::graph::{Derivation, Id, NONE};
use crate::stack::starts::Starts;
use crate::tables::{END, Row, State, Table};

/// What a deterministic parser does.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    Shift { terminal: usize, span: Span, to: Row },
    Reduce(usize),
}

impl Move {
    /// The span of the token, if this is a shift.
    pub(crate) fn token_span(self) -> Option<Span> {
        match self {
            Self::Shift { span, .. } => Some(span),
            Self::Reduce(_) => None,
        }
    }
}

/// The reading that has been chosen.
#[derive(Default)]
pub(super) struct Reading {
    /// The links still to be taken apart, with the rightmost last.
    pub(super) pending: Vec<Id>,
    /// Its moves, from the last to the first.
    moves: Vec<Step>,
}

/// A move without its token.
#[derive(Clone, Copy)]
enum Step {
    Shift(State),
    Reduce(u32),
}

impl Fork {
    /// Chooses the reading that goes down from the first top by the first link of each node.
    #[inline]
    pub(in crate::stack) fn choose_first(&mut self) {
        self.reading.pending.clear();
        self.choose_down_from(self.graph.tops.start);
    }

    /// Completes the choice of a reading, whose links above this one are pending, topmost first.
    #[inline]
    pub(super) fn choose_down_from(&mut self, mut id: Id) {
        while let Some(link) = self.graph.own(id) {
            self.reading.pending.push(id);
            id = link.below;
        }
        self.reading.pending.reverse();
    }

    /// Works out the moves of the reading that has been chosen, and notes its ambiguities. One inside
    /// another is left out, since it may belong to only one of that one's derivations.
    #[inline(always)]
    pub(in crate::stack) fn settle(&mut self, table: Table, starts: &Starts) {
        let Self { graph, forest, held, reading: Reading { pending, moves }, ambiguities, .. } =
            self;
        let mut judge = Judge::new(table, graph, forest, held);
        let (known, mut below_ambiguity) = (ambiguities.len(), usize::MAX);
        moves.clear();
        while let Some(id) = pending.pop() {
            // The first link is a symbol from before the fork, as those of the ground are.
            let Some(link) = graph.own(id).filter(|_| id != graph.first) else { continue };
            if link.derivation == NONE {
                moves.push(Step::Shift(link.state));
                continue;
            }
            if pending.len() < below_ambiguity {
                below_ambiguity = usize::MAX;
            }
            let mut derivation = forest.get(table, link.derivation);
            if forest.has_others(link.derivation) {
                let choice = judge.choose(id);
                derivation = choice.best;
                if let Some(rival) = choice.rival.filter(|_| below_ambiguity == usize::MAX) {
                    let span = span_between(held, starts, graph.first, link.below, id);
                    ambiguities.push(ambiguity(table, [derivation, rival], span));
                    below_ambiguity = pending.len();
                }
            }
            moves.push(Step::Reduce(derivation.production as u32));
            derivation.symbols.iter().rev().for_each(|&symbol| pending.push(symbol));
        }
        ambiguities[known..].reverse();
    }

    /// The moves of the reading that has been settled. `end` is the span of the end of the input.
    #[inline(always)]
    pub(crate) fn moves(&self, table: Table, end: Span) -> impl Iterator<Item = Move> {
        let mut held = self.held.iter().map(|it| (it.terminal as usize, it.span));
        self.reading.moves.iter().rev().map(move |&step| match step {
            Step::Reduce(production) => Move::Reduce(production as usize),
            Step::Shift(state) => {
                let (terminal, span) = held.next().unwrap_or((END, end));
                debug_assert!(table.symbol(state) == terminal || table.guarded(terminal).is_some());
                Move::Shift { terminal, span, to: Row(state) }
            }
        })
    }
}

/// The input between two nodes, in a graph whose own links begin at `first`.
#[cold]
fn span_between(held: &[Held], starts: &Starts, first: Id, below: Id, above: Id) -> Span {
    let tokens_before = |id| tokens_before(held, id);
    let end = held[..tokens_before(above)].last().map_or(starts.end, |last| last.span.end);
    let start = match below < first {
        true => starts.get(below as usize),
        false => held.get(tokens_before(below)).map_or(end, |next| next.span.start),
    };
    Span::new(start.min(end), end)
}

#[cold]
fn ambiguity(table: Table, derivations: [Derivation<'_>; 2], span: Span) -> Problem {
    let mut productions = derivations.map(|it| it.production);
    productions.sort_unstable();
    Problem::new(Cause::Ambiguous(productions.map(|it| table.forks().text(it))), span)
}
