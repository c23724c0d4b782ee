//! LALR(1) lookaheads, by DeRemer and Pennello's relations.
//!
//! Their *includes* and *lookback* lead from the end of a production back to its start. Here both
//! are taken one transition at a time, through the kernel items on the way. That costs no more,
//! and leaves every kernel item with its lookaheads.

use super::State;
use super::flow::{Flow, only_end};
use crate::digraph::close_over;
use crate::{StateId, TerminalSet};

/// Gives each kernel item and each reduction the lookaheads of all the paths to its state.
pub(super) fn set_lookaheads(flow: &Flow, states: &mut [State]) {
    set_lookaheads_along(flow, states, |_, _| true);
}

/// The same, of the paths on which each step from a state, by its index, to a target `is_taken`.
pub(super) fn set_lookaheads_along(
    flow: &Flow,
    states: &mut [State],
    is_taken: impl Fn(usize, StateId) -> bool,
) {
    let grammar = flow.grammar;
    // The slots of all states are numbered in one sequence.
    let mut first_slots = Vec::with_capacity(states.len());
    let mut slots: Vec<TerminalSet> = Vec::new();
    for state in states.iter() {
        first_slots.push(slots.len());
        slots.resize(slots.len() + state.kernel.len(), grammar.empty_set());
        slots.extend(state.gotos.iter().map(|goto| flow.reads(&states[goto.1.index()]).clone()));
    }
    let first_slots = &first_slots[..];
    // A start state has one kernel item.
    for &start in &first_slots[..grammar.entries().len()] {
        slots[start] = only_end(grammar);
    }

    let mut includes = vec![Vec::new(); slots.len()].into_boxed_slice();
    for (index, (state, &first)) in states.iter().zip(first_slots).enumerate() {
        flow.includes(state, |slot, other| includes[first + slot].push((first + other) as u32));
        state.for_each_successor(|target: StateId| {
            if !is_taken(index, target) {
                return;
            }
            let (kernel, into) = (&states[target.index()].kernel, first_slots[target.index()]);
            let mut position = 0;
            while position < kernel.len() {
                let source = first + state.slot(grammar, kernel[position].retreat());
                includes[into + position].push(source as u32);
                position += 1;
            }
        });
    }
    close_over(&includes, &mut slots);

    for (state, &first) in states.iter_mut().zip(first_slots) {
        state.set_lookaheads(grammar, |slot| &slots[first + slot]);
    }
}
