//! The limits that stop a construction whose automaton explodes.

use std::fmt;

const MAX_STATES: usize = 100_000;
const MAX_ITEMS: usize = 8_000_000;
const MAX_ANNOTATIONS: usize = 200_000;

/// An automaton grew past a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// It has more states than this.
    States(usize),
    /// Its states together hold more items than this.
    Items(usize),
    /// IELR(1) found more ways than this in which a state's lookaheads bear on a conflict.
    Annotations(usize),
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = match self {
            Self::States(limit) => (limit, "states"),
            Self::Items(limit) => (limit, "items"),
            Self::Annotations(limit) => (limit, "traces of conflicts through its states"),
        };
        write!(f, "the automaton grows past the limit of {limit} {unit}")
    }
}

impl std::error::Error for TooLarge {}

/// What one construction has used so far.
#[derive(Default)]
pub(super) struct Budget {
    items: usize,
    annotations: usize,
}

impl Budget {
    /// Accounts for one more state with this many `items`, when `states` are known in all.
    pub(super) fn spend(&mut self, states: usize, items: usize) -> Result<(), TooLarge> {
        self.items += items;
        if states > MAX_STATES {
            Err(TooLarge::States(MAX_STATES))
        } else if self.items > MAX_ITEMS {
            Err(TooLarge::Items(MAX_ITEMS))
        } else {
            Ok(())
        }
    }

    /// Accounts for one more annotation.
    pub(super) fn annotate(&mut self) -> Result<(), TooLarge> {
        self.annotations += 1;
        if self.annotations > MAX_ANNOTATIONS {
            return Err(TooLarge::Annotations(MAX_ANNOTATIONS));
        }
        Ok(())
    }
}
