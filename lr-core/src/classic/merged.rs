//! Which states of the canonical LR(1) automaton a smaller automaton merges.

use std::collections::BTreeSet;

use crate::{Automaton, Grammar, StateId};

/// For each state of `merged`, the states of `canonical` that the same viable prefixes lead to.
pub fn merged_states(
    grammar: &Grammar,
    merged: &Automaton,
    canonical: &Automaton,
) -> Vec<BTreeSet<StateId>> {
    let mut sources = vec![BTreeSet::new(); merged.states().len()];
    let mut work: Vec<_> = (0..grammar.entries().len()).map(|it| [StateId::new(it); 2]).collect();
    for &[state, source] in &work {
        sources[state.index()].insert(source);
    }
    while let Some([state, source]) = work.pop() {
        for (symbol, next_source) in canonical.state(source).transitions() {
            if let Some(next) = merged.state(state).successor(symbol)
                && sources[next.index()].insert(next_source)
            {
                work.push([next, next_source]);
            }
        }
    }
    sources
}
