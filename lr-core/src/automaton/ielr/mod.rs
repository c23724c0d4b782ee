//! IELR(1), after Denny and Malloy: LALR(1), with states split only where merging changed an action.
//!
//! The tables accept what canonical LR(1) tables accept, with the same trees, also where directives,
//! precedence or the order of productions settle conflicts. The phases:
//!
//! 1. **LALR(1).** Afterwards each state has the lookaheads of all its canonical states together.
//! 2. **Find the inadequacies** ([`annotation`]): the tokens with several actions in one state,
//!    where the winner depends on which are present. Without any, the LALR(1) states are the result.
//! 3. **Annotate** ([`trace`]). Afterwards each state on a path to an inadequacy says which
//!    lookaheads of its kernel bring which action there.
//! 4. **Split** ([`split`]). Afterwards the paths into a state agree on the winner of every
//!    inadequacy that it is annotated with, or bring no action to it.
//! 5. **Recompute the lookaheads**, as in phase 1, over the split states.
//!
//! A small, wildly ambiguous grammar can have exponentially many annotations and yet few canonical
//! states. It gets those instead, as they behave alike.

mod annotation;
mod split;
mod trace;

use std::cell::OnceCell;

use super::flow::{Flow, Transfer};
use super::limit::Budget;
use super::{State, TooLarge, lalr, lr1, retain_reachable};
use crate::StateId;

/// After this many steps the canonical states are tried. Real grammars take fewer, or have far more
/// than [`FEW_CANONICAL_STATES`].
const STEPS_BEFORE_CANONICAL: usize = 50_000;
/// For each LALR(1) state.
const FEW_CANONICAL_STATES: usize = 3;

/// Splits the LR(0) states as far as needed, and gives them their lookaheads.
pub(super) fn states(flow: &Flow, mut states: Box<[State]>) -> Result<Box<[State]>, TooLarge> {
    lalr::set_lookaheads(flow, &mut states);

    let inadequacies = annotation::inadequacies(flow.grammar, &states);
    if inadequacies.is_empty() {
        return Ok(states);
    }

    let cores = Cores {
        flow,
        states: &states,
        transfers: states.iter().map(|_| OnceCell::new()).collect(),
    };
    let split_within = |mut budget| {
        let annotations = trace::annotate(&cores, &inadequacies, &mut budget)?;
        split::states(&cores, &annotations, budget)
    };
    let budget = Budget::new(flow.grammar);
    let split = match split_within(budget.with_max_steps(STEPS_BEFORE_CANONICAL)) {
        Ok(split) => split,
        Err(_) => {
            let few = budget.with_max_states(FEW_CANONICAL_STATES * states.len());
            if let Ok(canonical) = lr1::states(flow, &states, few) {
                return Ok(canonical);
            }
            split_within(budget)?
        }
    };
    let Some(mut split) = split else { return Ok(states) };

    // A transition that was led elsewhere may have been the last into a state.
    retain_reachable(&mut split, flow.grammar.entries().len(), |_, _| true);
    lalr::set_lookaheads(flow, &mut split);
    Ok(split)
}

/// The LALR(1) automaton.
struct Cores<'a> {
    flow: &'a Flow<'a>,
    states: &'a [State],
    /// By state. Few states lie on a path to an inadequacy, and only those need theirs.
    transfers: Box<[OnceCell<Transfer>]>,
}

impl Cores<'_> {
    fn transfer(&self, core: StateId) -> &Transfer {
        let state = &self.states[core.index()];
        self.transfers[core.index()].get_or_init(|| self.flow.transfer(self.states, state))
    }
}
