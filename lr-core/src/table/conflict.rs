//! Conflicts, and the choices that precedence made, as data.

use crate::{Item, ProductionId, StateId, Terminal};

/// A state and a token with more than one possible action.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The state.
    pub state: StateId,
    /// The lookahead.
    pub terminal: Terminal,
    /// The items with their dot before the token, if it can be shifted; those of the kernel come
    /// first. Accepting counts as a shift of the end of the input, by the item `S' -> S •`.
    pub shifts: Vec<Item>,
    /// The productions that can be reduced, in order. There is at least one.
    pub reductions: Vec<ProductionId>,
}

/// How many conflicts a table has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ConflictCounts {
    /// One for each state and token with a shift and any reduction.
    pub shift_reduce: usize,
    /// One for each reduction after the first, in each state and on each token.
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    pub(super) fn of(conflicts: &[Conflict]) -> Self {
        Self {
            shift_reduce: conflicts.iter().filter(|conflict| !conflict.shifts.is_empty()).count(),
            reduce_reduce: conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum(),
        }
    }
}

/// A choice between a shift and a reduction that precedence made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// The state.
    pub state: StateId,
    /// The token that could be shifted.
    pub terminal: Terminal,
    /// The production that could be reduced.
    pub production: ProductionId,
    /// What was chosen.
    pub verdict: Verdict,
}

/// The outcome of comparing a production's precedence with a token's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The token binds tighter, or their level is right-associative.
    Shift,
    /// The production binds tighter, or their level is left-associative.
    Reduce,
    /// Their level is not associative, so the token is a syntax error here.
    Error,
}
