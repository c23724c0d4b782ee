//! Opening and closing the fork of a stack.
//!
//! While a fork is open the stack's top is a row in which every cell forks, so the parser's loop finds
//! its way here without a test of its own.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use super::fork::{Beneath, Fork, step_limit};
use super::graph::{Advance, Graph, Ground, Level, Scratch};
use super::{Stack, Trial};
use crate::error::Problem;
use crate::span::Span;
use crate::tables::{Explanations, Row, State, Table};

/// What has become of a token in a fork.
pub(crate) enum Progress {
    /// It is held, and several readings live.
    Open,
    /// It is held, and one reading is left, which has been chosen.
    Closed,
    /// It is the end of a sentence, whose reading has been chosen.
    Accepted,
    /// Nothing has changed.
    Refused,
    TooManyReadings(Box<Problem>),
}

impl Stack {
    /// Has every reading take a token, after opening a fork if none is open. `state` is what the top
    /// acts as.
    #[inline(always)]
    pub(crate) fn fork_on(
        &mut self,
        table: Table,
        state: State,
        terminal: usize,
        span: Span,
    ) -> Progress {
        let opens = !table.is_open_fork(self.top);
        if opens && !self.descents.all().is_empty() {
            self.forget_what_changed(table);
        }
        let fork = self.fork.get_or_insert_default();
        if opens {
            fork.open(&self.slots, self.depth, state);
        }
        let beneath =
            Beneath { slots: &self.slots, depth: self.depth, descents: &mut self.descents };
        let progress = match fork.advance(table, beneath, terminal, span) {
            Advance::Shifted if fork.graph.is_one_stack() => Progress::Closed,
            Advance::Shifted => Progress::Open,
            Advance::Accepted => Progress::Accepted,
            Advance::Refused => return Progress::Refused,
            Advance::Exhausted => {
                let problem = fork.too_many_readings(&self.slots, self.depth, span);
                return Progress::TooManyReadings(Box::new(problem));
            }
        };
        if !matches!(progress, Progress::Open) {
            fork.choose_first();
        }
        if opens {
            if self.journal.len() > 0 {
                self.starts.place(&mut self.journal, span.start);
            }
            self.top = table.open_fork();
            self.after_token = (self.depth, self.top);
        }
        progress
    }

    /// Chooses one reading of the open fork: the best for `error` rules if that terminal is given.
    pub(crate) fn choose_reading(&mut self, table: Table, error: Option<usize>) {
        let fork = self.fork.as_mut().expect(IS_OPEN);
        let beneath =
            Beneath { slots: &self.slots, depth: self.depth, descents: &mut self.descents };
        match error {
            Some(error) => fork.choose_for_error(table, beneath, error),
            None => fork.choose_first(),
        }
    }

    /// Becomes the stack that it was when its fork opened, and lends out the fork, which has the moves
    /// of the chosen reading.
    #[inline(always)]
    pub(crate) fn close_fork(&mut self, table: Table) -> Box<Fork> {
        let mut fork = self.fork.take().expect(IS_OPEN);
        fork.settle(table, &self.starts);
        self.top = Row(fork.opening());
        fork
    }

    /// Takes back a fork that has been lent out.
    #[inline(always)]
    pub(crate) fn keep_fork(&mut self, fork: Box<Fork>) {
        self.fork = Some(fork);
    }

    /// Where the first token of the open fork starts, if one is open.
    pub(crate) fn start_of_fork(&self, table: Table) -> Option<usize> {
        self.fork.as_ref().filter(|_| table.is_open_fork(self.top))?.start()
    }

    /// The offsets before the open or next fork at which an ambiguous phrase may start.
    pub(crate) fn phrase_starts(&self) -> impl Iterator<Item = usize> {
        let slots = (0..self.depth).filter(|_| self.starts.are_kept());
        slots.map(|slot| self.starts.get(slot)).chain([self.starts.end])
    }

    /// Takes the ambiguities that have been met since this was last called.
    pub(crate) fn take_ambiguities(&mut self) -> Vec<Problem> {
        self.fork.as_mut().map(|fork| mem::take(&mut fork.ambiguities)).unwrap_or_default()
    }

    /// An imagined stack that starts out as the open fork was before the last so many of its tokens,
    /// which must not be all.
    pub(crate) fn trial_in_fork(&self, tokens: usize) -> Trial {
        let fork = self.fork.as_ref().expect(IS_OPEN);
        let graph = Graph::over(self.ground(fork), fork.tops_before(tokens));
        Trial { graph: Some(Box::new(graph)), ..self.trial() }
    }

    /// Takes back the last so many tokens of the open fork, which must not be all.
    pub(crate) fn go_back_in_fork(&mut self, tokens: usize) {
        let fork = self.fork.as_mut().expect(IS_OPEN);
        fork.go_back(tokens);
        self.descents.keep_below(fork.graph.end() as usize);
    }

    /// The states that are on top in the open fork, and then those that any reductions lead to,
    /// nearest first, as far as so many steps for each symbol within reach allow.
    pub(crate) fn reduced_states(
        &self,
        table: Table,
        explanations: &Explanations,
        steps: impl FnOnce(usize) -> usize,
    ) -> Vec<State> {
        let fork = self.fork.as_ref().expect(IS_OPEN);
        let (ground, symbols) = (self.ground(fork), self.depth + fork.tokens());
        let graph = &mut Graph::over(ground, fork.graph.tops.clone());
        let steps = steps(symbols).min(step_limit(&self.slots, symbols));
        let scratch = &mut Scratch::default();
        let mut level = Level { ground, descents: &[], graph, forest: None, scratch, steps };
        // What has been reached by the last step is still of use.
        let _ = level.reduce_all(table, explanations, false);
        (graph.tops.start..graph.end()).map(|id| graph.link(ground, id).state).collect()
    }

    fn ground<'a>(&'a self, fork: &'a Fork) -> Ground<'a> {
        Ground { slots: &self.slots, links: &fork.graph.links }
    }
}

impl Fork {
    /// Takes the leftmost ambiguity, if there is one.
    #[inline]
    pub(crate) fn take_first_ambiguity(&mut self) -> Option<Box<Problem>> {
        (!self.ambiguities.is_empty()).then(|| Box::new(self.ambiguities.swap_remove(0)))
    }
}

const IS_OPEN: &str = "the stack has an open fork";
