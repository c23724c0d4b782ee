//! `#[prefer]`: which derivation of a phrase wins.
//!
//! The best is that whose own alternative has the highest number, and among those the one with the
//! highest sum of all the numbers in it. Phrases from before the fork are in every derivation of a
//! phrase, or in none, so the sums can do without them.

use alloc::vec;
use alloc::vec::Vec;

use crate::stack::graph::{Derivation, Forest, Graph, Id, NONE};
use crate::steps;
use crate::tables::Table;

/// The derivation that a phrase is given.
pub(super) struct Choice<'a> {
    pub(super) best: Derivation<'a>,
    /// One that it does not win over.
    pub(super) rival: Option<Derivation<'a>>,
}

/// Chooses among the derivations in a forest. A grammar with forks has no cycle, so neither has that.
pub(super) struct Judge<'a> {
    table: Table,
    graph: &'a Graph,
    forest: &'a Forest,
    /// By link of the graph: the sum of its best derivation, once that is known.
    sums: Vec<Option<i64>>,
}

impl<'a> Judge<'a> {
    #[inline]
    pub(super) fn new(table: Table, graph: &'a Graph, forest: &'a Forest) -> Self {
        Self { table, graph, forest, sums: Vec::new() }
    }

    pub(super) fn choose(&mut self, phrase: Id) -> Choice<'a> {
        self.add_up(phrase);
        let (forks, best) = (self.table.forks(), self.best(phrase));
        let (own, sum) = self.rank(best);
        let rival = self.derivations(phrase).find(|&other| {
            let is_same_alternative =
                forks.alternative(other.production) == forks.alternative(best.production);
            let (other_own, other_sum) = self.rank(other);
            other.place != best.place
                && other_own == own
                && (!is_same_alternative || other_sum == sum)
        });
        Choice { best, rival }
    }

    /// Finds the sums of a phrase and of all those inside it, innermost first.
    fn add_up(&mut self, phrase: Id) {
        self.sums.resize(self.graph.links.len(), None);
        let mut pending = vec![phrase];
        while let Some(&id) = pending.last() {
            let height = pending.len();
            if self.sum(id).is_none() {
                let symbols = self.derivations(id).flat_map(|it| it.symbols);
                pending.extend(symbols.filter(|&&it| self.sum(it).is_none()));
                if pending.len() > height {
                    continue;
                }
                self.sums[(id - self.graph.first) as usize] = Some(self.rank(self.best(id)).1);
            }
            pending.pop();
        }
    }

    /// The earliest of the derivations with the highest rank.
    fn best(&self, phrase: Id) -> Derivation<'a> {
        let best = self.derivations(phrase).max_by_key(|&it| (self.rank(it), !it.place));
        best.expect("a phrase has a derivation")
    }

    /// The number of a derivation's own alternative, and its sum.
    fn rank(&self, derivation: Derivation<'_>) -> (i32, i64) {
        steps::count(derivation.symbols.len());
        let [own, inlined] = self.table.forks().preferences(derivation.production);
        let inside = derivation.symbols.iter().filter_map(|&it| self.sum(it));
        // Empty phrases can make a tree exponentially larger than its input.
        (own, inside.fold(i64::from(own) + i64::from(inlined), i64::saturating_add))
    }

    /// The sum of a symbol, if it is known. That of a token, or of a symbol from before the fork, is 0.
    fn sum(&self, id: Id) -> Option<i64> {
        match self.derivations(id).next() {
            Some(_) => self.sums[(id - self.graph.first) as usize],
            None => Some(0),
        }
    }

    fn derivations(&self, id: Id) -> impl Iterator<Item = Derivation<'a>> + use<'a> {
        self.forest.all(self.table, self.graph.own(id).map_or(NONE, |link| link.derivation))
    }
}
