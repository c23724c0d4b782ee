//! Conflicts, and the choices that precedence and directives made, as data.

use crate::{Item, ProductionId, StateId, Terminal, Verdict};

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

/// A choice for or against a reduction that precedence or a directive made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// The state.
    pub state: StateId,
    /// The lookahead. It could be shifted, unless a directive chose among reductions.
    pub terminal: Terminal,
    /// The production that could be reduced.
    pub production: ProductionId,
    /// What was chosen.
    pub verdict: Verdict,
    /// The [id](crate::Directive::id) of the directive that chose, or `None` if precedence did.
    pub directive: Option<u32>,
}
