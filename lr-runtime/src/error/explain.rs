//! Finding the `explain` statement that fits an error.

use alloc::vec::Vec;

use crate::slice_set::SliceSet;
use crate::tables::{Lists, Packed, State, Table};
use crate::trial::Trial;

/// How many stacks the search may visit for each state that it may look at. Only a grammar with
/// conflicts, whose empty rules can pile up without end, needs so many.
const STACKS_PER_STATE: usize = 32;

/// So many stacks are allowed however shallow the real one is.
const MIN_STACKS: usize = 1024;

/// A grammar's `explain` statements. See `lr_core::pack::Explanations`.
pub struct Explanations {
    messages: &'static [&'static str],
    claims: Lists,
    reductions: Lists,
    /// Called through a pointer, so that a grammar with no such statement does not link it.
    search: fn(&Self, &Packed, &Mistake<'_>) -> Option<&'static str>,
}

/// A refused token and the stack before it.
pub(super) struct Mistake<'a> {
    pub(super) stack: &'a [State],
    pub(super) terminal: usize,
    /// How many states may be looked at, from the top.
    pub(super) reach: usize,
}

impl Explanations {
    /// Takes the messages, and the fields of the same names in `lr_core`.
    pub const fn new(messages: &'static [&'static str], claims: Lists, reductions: Lists) -> Self {
        Self { messages, claims, reductions, search: Self::search }
    }

    pub(super) fn find(&self, table: &Packed, mistake: &Mistake<'_>) -> Option<&'static str> {
        (self.search)(self, table, mistake)
    }

    /// Makes every reduction regardless of lookahead, breadth first so that the fewest win.
    fn search(&self, table: &Packed, mistake: &Mistake<'_>) -> Option<&'static str> {
        let Mistake { stack, terminal, reach } = *mistake;
        let floor = stack.len().saturating_sub(reach);
        let limit = MIN_STACKS + (stack.len() - floor) * STACKS_PER_STATE;
        let (mut seen, mut words) = (SliceSet::default(), Vec::new());
        let (mut trial, mut reduced) = (Trial::default(), Trial::default());
        trial.reset(stack);
        trial.encode(stack, &mut words);
        seen.insert(&words);

        let mut for_any_token = None;
        let mut next = 0;
        while next < seen.len().min(limit) {
            trial.decode(seen.get(next));
            next += 1;
            let mut claims = self.claims.get(trial.top() as usize);
            while let (Some(claimed), Some(message)) = (claims.next(), claims.next()) {
                if claimed == table.terminals {
                    for_any_token = for_any_token.or(Some(self.messages[message]));
                } else if claimed == terminal {
                    return Some(self.messages[message]);
                }
            }
            for production in self.reductions.get(trial.top() as usize) {
                reduced.copy(&trial);
                reduced.reduce(table, stack, table.shape(production));
                if reduced.depth >= floor {
                    words.clear();
                    reduced.encode(stack, &mut words);
                    seen.insert(&words);
                }
            }
        }
        for_any_token
    }
}
