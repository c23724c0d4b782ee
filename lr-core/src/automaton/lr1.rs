//! Knuth's canonical LR(1) states: one for each LR(0) state and each way its kernel can be followed.
//!
//! No closure is taken over LR(1) items. What each LR(0) state does to lookaheads is worked out
//! once, and equal sets share a number, so a state is known by a few integers. States are numbered
//! as the LR(0) states are.

use std::collections::HashMap;
use std::hash::Hash;

use super::flow::{Flow, Transfer, only_end};
use super::limit::Budget;
use super::{State, TooLarge};
use crate::set::BitSet;
use crate::{StateId, Symbol, TerminalSet};

/// Splits the LR(0) states, and gives them their lookaheads.
pub(super) fn states(
    flow: &Flow,
    cores: &[State],
    mut budget: Budget,
) -> Result<Box<[State]>, TooLarge> {
    let grammar = flow.grammar;
    let plans: Box<[_]> = cores.iter().map(|core| Plan::new(flow, cores, core)).collect();
    let mut sets = Numbering::<TerminalSet>::default();
    // A key is the number of a core, then that of a set for each item of its kernel.
    let mut keys = Numbering::<Vec<usize>>::default();
    let end = sets.number(&only_end(grammar));
    for entry in 0..grammar.entries().len() {
        keys.number(&vec![entry, end]);
    }

    // The states are only filled in once it is known that they fit.
    let mut found: Vec<(Vec<usize>, Vec<StateId>)> = Vec::new();
    let mut key = Vec::new();
    while let Some([core, kernel @ ..]) = keys.values.get(found.len()).map(Vec::as_slice) {
        let (core, plan, mut slots) = (&cores[*core], &plans[*core], kernel.to_vec());
        for slot in kernel.len()..core.slot_count() {
            let set = plan.transfer.apply(slot, |position| &sets.values[slots[position]]);
            slots.push(sets.number(&set));
        }
        let mut targets = Vec::with_capacity(plan.moves.len());
        for Move { target, sources, .. } in &plan.moves {
            key.clear();
            key.push(target.index());
            for &source in sources {
                key.push(slots[source]);
            }
            targets.push(StateId::new(keys.number(&key)));
        }
        budget.add_state(core, plan.items, keys.values.len())?;
        found.push((slots, targets));
    }

    let fill_in = |(key, (slots, targets)): (&Vec<usize>, (Vec<usize>, Vec<StateId>))| {
        let mut state = cores[key[0]].clone();
        for (step, target) in plans[key[0]].moves.iter().zip(targets) {
            state.redirect(step.symbol, target);
        }
        state.set_lookaheads(grammar, |slot| &sets.values[slots[slot]]);
        state
    };
    Ok(keys.values.iter().zip(found).map(fill_in).collect())
}

/// What all the states with one core have in common.
struct Plan {
    transfer: Transfer,
    /// In the order that the closure mentions their symbols.
    moves: Vec<Move>,
    /// The size of the closure.
    items: usize,
}

/// A transition between cores.
struct Move {
    symbol: Symbol,
    target: StateId,
    /// For each item of the target's kernel, the slot that it comes from.
    sources: Box<[usize]>,
}

impl Plan {
    fn new(flow: &Flow, cores: &[State], core: &State) -> Self {
        let grammar = flow.grammar;
        let closure = core.closure(grammar);
        let mut seen = BitSet::new(cores.len());
        let mut moves = Vec::new();
        for &item in &closure {
            if let Some(symbol) = grammar.next_symbol(item)
                && let Some(target) = core.successor(symbol)
                && seen.insert(target.index())
            {
                let kernel = cores[target.index()].kernel.iter();
                let sources = kernel.map(|item| core.slot(grammar, item.retreat())).collect();
                moves.push(Move { symbol, target, sources });
            }
        }
        Self { transfer: flow.transfer(cores, core), moves, items: closure.len() }
    }
}

/// Numbers values in the order that they are first seen.
struct Numbering<T> {
    values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn number(&mut self, value: &T) -> usize {
        if let Some(&number) = self.numbers.get(value) {
            return number;
        }
        self.numbers.insert(value.clone(), self.values.len());
        self.values.push(value.clone());
        self.values.len() - 1
    }
}
