//! Finding the `explain` statement that fits an error.

use alloc::vec::Vec;
use core::iter;

use crate::slice_set::SliceSet;
use crate::stack::{Stack, Trial};
use crate::tables::{Explanations, Mistake, Row, State, Table};

/// How many stacks the search may visit for each state that it may look at. Only a grammar with
/// conflicts, whose empty rules can pile up without end, needs so many.
const STACKS_PER_STATE: usize = 32;

/// So many stacks are allowed however shallow the real one is.
const MIN_STACKS: usize = 1024;

/// The message that fits a mistake, if any does.
///
/// It makes every reduction regardless of lookahead, breadth first so that the fewest win.
pub fn find_explanation(
    explanations: &Explanations,
    table: Table,
    &Mistake { below, top, terminal, reach }: &Mistake<'_>,
) -> Option<&'static str> {
    let table = table.unfused();
    let floor = (below.len() + 1).saturating_sub(reach);
    let limit = MIN_STACKS + (below.len() + 1 - floor) * STACKS_PER_STATE;
    let (mut seen, mut words) = (SliceSet::default(), Vec::new());
    let (mut trial, mut reduced) = (Trial::new(below.len(), Row(top)), Trial::default());
    trial.encode(table, below, &mut words);
    seen.insert(&words);

    let mut next = 0;
    let states = iter::from_fn(|| {
        (next < seen.len().min(limit)).then(|| trial.decode(seen.get(next)))?;
        next += 1;
        let state = table.state(trial.top);
        for production in explanations.reductions(state) {
            reduced.copy(&trial);
            reduced.reduce(table, below, table.shape(production), state);
            if reduced.kept >= floor {
                words.clear();
                reduced.encode(table, below, &mut words);
                seen.insert(&words);
            }
        }
        Some(state)
    });
    first_claim(explanations, table, states, terminal)
}

/// The message that fits any reading of an open fork, with so many symbols within reach.
pub(super) fn find_in_fork(
    explanations: &Explanations,
    table: Table,
    stack: &Stack,
    terminal: usize,
    reach: usize,
) -> Option<&'static str> {
    let steps = |symbols: usize| MIN_STACKS + symbols.min(reach) * STACKS_PER_STATE;
    let states = stack.reduced_states(table, explanations, steps);
    first_claim(explanations, table, states.into_iter(), terminal)
}

/// The message of the first state that has one for this very terminal, or else for any.
fn first_claim(
    explanations: &Explanations,
    table: Table,
    states: impl Iterator<Item = State>,
    terminal: usize,
) -> Option<&'static str> {
    let mut for_any_token = None;
    for (claimed, message) in states.flat_map(|state| explanations.claims(state)) {
        if claimed == table.terminals() {
            for_any_token = for_any_token.or(Some(message));
        } else if claimed == terminal {
            return Some(message);
        }
    }
    for_any_token
}
