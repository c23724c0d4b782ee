//! Finding the `explain` statement that fits an error.

use alloc::vec::Vec;

use super::slice_set::SliceSet;
use crate::stack::Trial;
use crate::tables::{Explanations, Mistake, Row, Table};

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

    let mut for_any_token = None;
    let mut next = 0;
    while next < seen.len().min(limit) {
        trial.decode(seen.get(next));
        next += 1;
        let state = table.state(trial.top);
        for (claimed, message) in explanations.claims(state) {
            if claimed == table.terminals() {
                for_any_token = for_any_token.or(Some(message));
            } else if claimed == terminal {
                return Some(message);
            }
        }
        for production in explanations.reductions(state) {
            reduced.copy(&trial);
            reduced.reduce(table, below, table.shape(production), state);
            if reduced.kept >= floor {
                words.clear();
                reduced.encode(table, below, &mut words);
                seen.insert(&words);
            }
        }
    }
    for_any_token
}
