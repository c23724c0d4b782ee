//! `#[prefer]`: which derivation of a phrase wins.
//!
//! The best is that whose own alternative has the highest number, and among those the one with the
//! highest sum of all the numbers in it. Phrases from before the fork are in every derivation of a
//! phrase, or in none, so the sums can do without them.
//!
//! A parser that runs no actions follows a token with a guard as each of its terminals. The derivation
//! that *overrules* the fewest guards then wins, whatever its numbers.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::held::{Held, tokens_before};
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
    held: &'a [Held],
    /// By link of the graph: the sums of its best derivation, once those are known.
    sums: Vec<Option<Sums>>,
}

/// What adds up over a derivation.
#[derive(Clone, Copy, Default)]
struct Sums {
    overruled: u32,
    preferences: i64,
}

/// The higher wins. It has the guards overruled, the number of the own alternative, and the sum of all.
type Rank = (Reverse<u32>, i32, i64);

impl<'a> Judge<'a> {
    #[inline]
    pub(super) fn new(
        table: Table,
        graph: &'a Graph,
        forest: &'a Forest,
        held: &'a [Held],
    ) -> Self {
        Self { table, graph, forest, held, sums: Vec::new() }
    }

    pub(super) fn choose(&mut self, phrase: Id) -> Choice<'a> {
        self.add_up(phrase);
        let (forks, best) = (self.table.forks(), self.best(phrase));
        let (overruled, own, sum) = self.rank(best);
        let rival = self.derivations(phrase).find(|&other| {
            let is_same_alternative =
                forks.alternative(other.production) == forks.alternative(best.production);
            let (other_overruled, other_own, other_sum) = self.rank(other);
            other.place != best.place
                && (other_overruled, other_own) == (overruled, own)
                && (!is_same_alternative || other_sum == sum)
        });
        // Where a guard is overruled it was not to be trusted, and may well have decided.
        Choice { best, rival: rival.filter(|_| overruled.0 == 0) }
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
                let (Reverse(overruled), _, preferences) = self.rank(self.best(id));
                self.sums[(id - self.graph.first) as usize] = Some(Sums { overruled, preferences });
            }
            pending.pop();
        }
    }

    /// The earliest of the derivations with the highest rank.
    fn best(&self, phrase: Id) -> Derivation<'a> {
        let best = self.derivations(phrase).max_by_key(|&it| (self.rank(it), !it.place));
        best.expect("a phrase has a derivation")
    }

    fn rank(&self, derivation: Derivation<'_>) -> Rank {
        steps::count(derivation.symbols.len());
        let [own, inlined] = self.table.forks().preferences(derivation.production);
        let (mut overruled, mut sum) = (0, i64::from(own) + i64::from(inlined));
        for inside in derivation.symbols.iter().filter_map(|&it| self.sum(it)) {
            overruled += inside.overruled;
            // Empty phrases can make a tree exponentially larger than its input.
            sum = sum.saturating_add(inside.preferences);
        }
        (Reverse(overruled), own, sum)
    }

    /// The sums of a symbol, if they are known. A symbol from before the fork adds nothing.
    fn sum(&self, id: Id) -> Option<Sums> {
        match self.derivations(id).next() {
            Some(_) => self.sums[(id - self.graph.first) as usize],
            None => Some(Sums { overruled: self.overrules(id).into(), preferences: 0 }),
        }
    }

    /// Whether a link is a token, as another terminal than its guards have said.
    fn overrules(&self, id: Id) -> bool {
        let Some(link) = self.graph.own(id).filter(|_| self.table.has_guards()) else {
            return false;
        };
        let token = self.held[..tokens_before(self.held, id)].last();
        token.is_some_and(|token| {
            token.tops.contains(&id)
                && self.table.terminal(token.terminal as usize) != self.table.symbol(link.state)
        })
    }

    fn derivations(&self, id: Id) -> impl Iterator<Item = Derivation<'a>> + use<'a> {
        self.forest.all(self.table, self.graph.own(id).map_or(NONE, |link| link.derivation))
    }
}
