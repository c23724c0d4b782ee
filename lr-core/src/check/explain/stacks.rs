//! Sets of states, each standing for all the stacks that a search has not yet had to tell apart.
//!
//! Walking back through one predecessor at a time would repeat the same search for every place
//! where an expression can stand. A set goes back as a whole, and splits only by the items in it.

use std::rc::Rc;

use super::SearchContext;
use crate::check::frontier::Interner;
use crate::{Item, Nonterminal, StateId};

/// The id of a set of states.
pub(super) type States = u32;

/// Items, each with the states of some set that hold it.
type Split = Rc<[(Item, States)]>;

#[derive(Default)]
pub(super) struct Stacks {
    sets: Interner,
    /// By set: the set of its predecessors, once known.
    below: Vec<Option<States>>,
    /// Numbers the questions that `splits` answers.
    asked: Interner,
    splits: Vec<Split>,
}

impl Stacks {
    /// The set of these state indices, which are sorted.
    pub(super) fn of(&mut self, states: &[u32]) -> States {
        let id = self.sets.intern(states);
        self.below.resize(self.below.len().max(id + 1), None);
        id as States
    }

    pub(super) fn members(&self, set: States) -> Vec<StateId> {
        self.sets.get(set as usize).iter().map(|&state| StateId::new(state as usize)).collect()
    }

    /// The states one symbol further down.
    pub(super) fn below(&mut self, context: &SearchContext, set: States) -> States {
        if let Some(below) = self.below[set as usize] {
            return below;
        }
        let mut states = Vec::new();
        for state in self.members(set) {
            let predecessors = &context.indexes().predecessors[state.index()];
            states.extend(predecessors.iter().map(|state| state.index() as u32));
        }
        context.meter.spend(4 * states.len());
        states.sort_unstable();
        states.dedup();
        let below = self.of(&states);
        self.below[set as usize] = Some(below);
        below
    }

    /// The [callers](SearchContext::callers) of a rule in a set, or with no rule its kernel items. The
    /// latest production comes first.
    pub(super) fn split(
        &mut self,
        context: &SearchContext,
        set: States,
        rule: Option<Nonterminal>,
    ) -> Split {
        let question = self.asked.intern(&[set, rule.map_or(0, |rule| rule.index() as u32 + 1)]);
        if question == self.splits.len() {
            let (mut items, mut holders) = (Interner::default(), Vec::<(Item, Vec<u32>)>::new());
            for state in self.members(set) {
                let held = match rule {
                    Some(rule) => context.callers(state, rule),
                    None => &context.table.automaton().state(state).kernel,
                };
                context.meter.spend(2 + 2 * held.len());
                for &item in held {
                    let at = items.intern(&[item.index() as u32]);
                    if at == holders.len() {
                        holders.push((item, Vec::new()));
                    }
                    holders[at].1.push(state.index() as u32);
                }
            }
            let split =
                holders.iter().rev().map(|(item, states)| (*item, self.of(states))).collect();
            self.splits.push(split);
        }
        self.splits[question].clone()
    }
}
