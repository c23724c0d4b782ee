//! The ways out of the phrases that are open on a stack, cheapest first.
//!
//! A phrase is *finished* with made-up tokens, as in Röhrich's "Methods for the Automatic Construction
//! of Error Correcting Parsers". Where that is not possible or not wanted, symbols are *abandoned*.
//! Either way the stack becomes one state on some of its own slots, so the search is Dijkstra's over
//! such pairs. It follows items and not the table's actions, which precedence cannot lead astray.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter;

use super::derivations::{Derivations, Step};
use crate::stack::Trial;
use crate::steps;
use crate::tables::{Item, Row, State, Table};

/// How a stack is left for a lower one.
#[derive(Default)]
pub(super) struct Retreat {
    /// How many symbols are dropped first.
    pub(super) abandoned: usize,
    /// What finishes some of the phrases that are then open.
    pub(super) steps: Vec<Step>,
    /// The stack after that.
    pub(super) stack: Trial,
}

/// A stack that can be reached. The order is that of preference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    abandoned: usize,
    cost: u64,
    depth: usize,
    top: State,
    /// The number of the way before, and the item of its top that is finished.
    from: Option<(usize, Item)>,
}

/// The ways from one stack, numbered as they are found.
pub(super) struct Ways<'a> {
    table: Table,
    /// Without these, no phrase is finished.
    derivations: Option<&'a Derivations>,
    found: Vec<Way>,
    pending: BinaryHeap<Reverse<Way>>,
    seen: BTreeSet<(usize, State)>,
}

impl<'a> Ways<'a> {
    pub(super) fn new(table: Table, derivations: Option<&'a Derivations>, stack: &Trial) -> Self {
        let (depth, top) = (stack.depth(), table.state(stack.top));
        let pending = [Reverse(Way { abandoned: 0, cost: 0, depth, top, from: None })].into();
        let (found, seen) = (Vec::new(), BTreeSet::new());
        Self { table: table.unfused(), derivations, found, pending, seen }
    }

    /// Finds one more way, given the stack's slots, and returns its number.
    pub(super) fn next(&mut self, slots: &[State]) -> Option<usize> {
        loop {
            steps::count(1);
            let Reverse(way) = self.pending.pop()?;
            if let (None, Some(depth)) = (way.from, way.depth.checked_sub(1)) {
                let (abandoned, top) = (way.abandoned + 1, slots[depth]);
                self.pending.push(Reverse(Way { abandoned, depth, top, ..way }));
            }
            if self.seen.insert((way.depth, way.top)) {
                self.finish_phrases(way, slots);
                self.found.push(way);
                return Some(self.found.len() - 1);
            }
        }
    }

    /// Adds a way for each phrase that can be finished after the one just found.
    fn finish_phrases(&mut self, way: Way, slots: &[State]) {
        // A stack without slots has no room for a phrase, and nothing is open after the whole input.
        let is_over = slots.is_empty() || Self::is_whole(way);
        let Some(derivations) = self.derivations.filter(|_| !is_over) else { return };
        for item in derivations.items.kernel(way.top) {
            let Some(cost) = derivations.cost(item) else { continue };
            let below = way.depth - item.dot;
            let Row(top) = match derivations.items.rest(item).next() {
                Some(rule) if item.dot == 0 => {
                    self.table.goto(way.top, rule - self.table.terminals())
                }
                _ => self.table.goto(slots[below], self.table.shape(item.production).lhs),
            };
            let (cost, from) = (way.cost + cost, Some((self.found.len(), item)));
            self.pending.push(Reverse(Way { cost, depth: below + 1, top, from, ..way }));
        }
    }

    /// Whether a way ends by making up the rule of the entry point from nothing.
    fn is_whole(way: Way) -> bool {
        way.from.is_some_and(|(_, item)| item.dot == 0)
    }

    /// Whether a way only adds reductions to an earlier one, which a parser would make by itself.
    pub(super) fn only_reduces(&self, number: usize) -> bool {
        let Way { cost, from, .. } = self.found[number];
        from.is_some_and(|(before, _)| !Derivations::has_token(cost - self.found[before].cost))
    }

    /// Has a trial be the stack that a way leads to.
    pub(super) fn set(&self, number: usize, trial: &mut Trial) {
        let way = self.found[number];
        match way.from.filter(|_| Self::is_whole(way)) {
            Some((before, _)) => {
                trial.set(0, Row(way.top));
                trial.pushed.push(self.found[before].top);
            }
            None => trial.set(way.depth, Row(way.top)),
        }
    }

    /// What must be done to go a way.
    pub(super) fn retreat(&self, number: usize) -> Retreat {
        let mut retreat = Retreat { abandoned: self.found[number].abandoned, ..Retreat::default() };
        self.set(number, &mut retreat.stack);
        let Some(derivations) = self.derivations else { return retreat };
        let path =
            iter::successors(self.found[number].from, |&(before, _)| self.found[before].from);
        for (_, item) in Vec::from_iter(path).into_iter().rev() {
            derivations.make_rest(item, &mut retreat.steps);
            retreat.steps.extend((item.dot > 0).then_some(Step::Reduce(item.production)));
        }
        retreat
    }
}
