//! The limits that stop a construction whose automaton explodes.
//!
//! PostgreSQL's grammar, among the largest in use, needs at most a tenth of each.

use std::fmt;

use super::State;
use crate::Grammar;

const MAX_STATES: usize = 100_000;
const MAX_ITEMS: usize = 8_000_000;
const MAX_LOOKAHEAD_MEGABYTES: usize = 128;
const MAX_SPLITTING_STEPS: usize = 2_000_000;

/// An automaton grew past a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// It has more states than this.
    States(usize),
    /// Its states together hold more items than this.
    Items(usize),
    /// Its sets of lookaheads take more megabytes than this.
    Lookaheads(usize),
    /// IELR(1) takes more steps than this to find which states to split.
    Splitting(usize),
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = match self {
            Self::States(limit) => (limit, "states"),
            Self::Items(limit) => (limit, "items"),
            Self::Lookaheads(limit) => (limit, "MB of lookaheads"),
            Self::Splitting(limit) => (limit, "steps for splitting the states that have conflicts"),
        };
        write!(f, "the automaton grows past the limit of {limit} {unit}")
    }
}

impl std::error::Error for TooLarge {}

/// What one construction may use, and has used so far.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    max_states: usize,
    max_steps: usize,
    bytes_per_set: usize,
    items: usize,
    lookahead_bytes: usize,
    steps: usize,
}

impl Budget {
    pub(super) fn new(grammar: &Grammar) -> Self {
        // A set is a pointer and a length, and the words that those lead to.
        let bytes_per_set = 16 + grammar.terminal_count().div_ceil(64) * 8;
        Self {
            max_states: MAX_STATES,
            max_steps: MAX_SPLITTING_STEPS,
            bytes_per_set,
            items: 0,
            lookahead_bytes: 0,
            steps: 0,
        }
    }

    pub(super) fn with_max_states(self, states: usize) -> Self {
        Self { max_states: self.max_states.min(states), ..self }
    }

    pub(super) fn with_max_steps(self, steps: usize) -> Self {
        Self { max_steps: self.max_steps.min(steps), ..self }
    }

    /// Accounts for a state whose closure has this many `items`, when so many states are `known`.
    pub(super) fn add_state(
        &mut self,
        state: &State,
        items: usize,
        known: usize,
    ) -> Result<(), TooLarge> {
        self.items += items;
        self.lookahead_bytes += (state.slot_count() + state.reductions.len()) * self.bytes_per_set;
        if known > self.max_states {
            Err(TooLarge::States(self.max_states))
        } else if self.items > MAX_ITEMS {
            Err(TooLarge::Items(MAX_ITEMS))
        } else if self.lookahead_bytes > MAX_LOOKAHEAD_MEGABYTES << 20 {
            Err(TooLarge::Lookaheads(MAX_LOOKAHEAD_MEGABYTES))
        } else {
            Ok(())
        }
    }

    /// Accounts for work on annotations.
    pub(super) fn step(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps += steps;
        if self.steps > self.max_steps { Err(TooLarge::Splitting(self.max_steps)) } else { Ok(()) }
    }
}
