//! Random sentences of a bounded length.
//!
//! Choosing alternatives blindly gives either tiny sentences or endless ones. So each nonterminal's
//! shortest sentence is found first, by Knuth's variant of Dijkstra's algorithm, and a derivation
//! deals out the tokens it has to spare among the symbols that it has yet to expand.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// Derives random sentences. They hold no `error` token, and precedence plays no part.
#[derive(Clone, Debug)]
pub struct Generator<'a> {
    grammar: &'a Grammar,
    /// By production: the length of its shortest sentence, if it has any.
    lengths: Vec<Option<usize>>,
    /// By nonterminal: that length, and a production that leads to it without going in circles.
    shortest: Vec<Option<(usize, ProductionId)>>,
}

impl<'a> Generator<'a> {
    /// Prepares for a grammar.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut generator = Self {
            grammar,
            lengths: vec![None; grammar.production_count()],
            shortest: vec![None; grammar.nonterminal_count()],
        };
        let mut users = vec![Vec::new(); grammar.nonterminal_count()];
        let mut unknown = vec![0; grammar.production_count()];
        let mut ready = BinaryHeap::new();
        for id in grammar.productions() {
            for used in grammar.production(id).rhs.iter().filter_map(|it| it.nonterminal()) {
                users[used.index()].push(id);
                unknown[id.index()] += 1;
            }
            ready.extend(generator.measure(id));
        }
        while let Some(Reverse((length, id))) = ready.pop() {
            let lhs = grammar.production(id).lhs.index();
            generator.lengths[id.index()] = Some(length);
            generator.shortest[lhs].get_or_insert((length, id));
            for user in std::mem::take(&mut users[lhs]) {
                unknown[user.index()] -= 1;
                if unknown[user.index()] == 0 {
                    ready.extend(generator.measure(user));
                }
            }
        }
        generator
    }

    fn measure(&self, id: ProductionId) -> Option<Reverse<(usize, ProductionId)>> {
        let mut lengths = self.grammar.production(id).rhs.iter().map(|&it| self.shortest(it));
        let length = lengths.try_fold(0_usize, |sum, length| Some(sum.saturating_add(length?)))?;
        Some(Reverse((length, id)))
    }

    /// The length of the shortest sentence that a symbol derives, if it derives any.
    pub fn shortest(&self, symbol: impl Into<Symbol>) -> Option<usize> {
        match symbol.into() {
            Symbol::Terminal(Terminal::END) => Some(0),
            Symbol::Terminal(it) => (Some(it) != self.grammar.error_terminal()).then_some(1),
            Symbol::Nonterminal(it) => self.shortest[it.index()].map(|(length, _)| length),
        }
    }

    /// A sentence of at most `max_length` tokens, if `start` has one. `below(n)` must give a random
    /// number below `n`.
    pub fn sentence(
        &self,
        start: Nonterminal,
        max_length: usize,
        below: &mut dyn FnMut(usize) -> usize,
    ) -> Option<Vec<Terminal>> {
        let mut sentence = Vec::new();
        // Each symbol with the tokens that it may spend beyond its shortest sentence.
        let mut pending =
            vec![(Symbol::from(start), max_length.checked_sub(self.shortest(start)?)?)];
        let mut unspent = 0;
        // Cycles and empty productions spend no tokens, so choices are limited too.
        let mut choices = max_length.saturating_add(8).saturating_mul(64);
        while let Some((symbol, share)) = pending.pop() {
            unspent += share;
            let nonterminal = match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal,
                Symbol::Terminal(terminal) => {
                    sentence.extend((terminal != Terminal::END).then_some(terminal));
                    continue;
                }
            };
            let (least, mut id) = self.shortest[nonterminal.index()]?;
            if choices > 0 {
                choices -= 1;
                id = self.choose(nonterminal, least + unspent, below);
            } else if least == 0 {
                continue;
            }
            unspent -= self.lengths[id.index()]? - least;

            let rhs = &self.grammar.production(id).rhs;
            let mut takers = rhs.iter().filter(|symbol| symbol.nonterminal().is_some()).count();
            for &symbol in rhs.iter().rev() {
                let share = match symbol {
                    Symbol::Terminal(_) => 0,
                    Symbol::Nonterminal(_) if takers == 1 => unspent,
                    Symbol::Nonterminal(_) => below(2 * unspent / takers + 1),
                };
                takers -= usize::from(symbol.nonterminal().is_some());
                unspent -= share;
                pending.push((symbol, share));
            }
        }
        Some(sentence)
    }

    /// An alternative that fits in `room` tokens. With room to fill, one that can grow is likelier.
    fn choose(
        &self,
        nonterminal: Nonterminal,
        room: usize,
        below: &mut dyn FnMut(usize) -> usize,
    ) -> ProductionId {
        let mut fitting = self.grammar.alternatives(nonterminal).to_vec();
        fitting.retain(|id| self.lengths[id.index()].is_some_and(|length| length <= room));
        let can_grow =
            |id| self.grammar.production(id).rhs.iter().any(|it| it.terminal().is_none());
        let mut id = fitting[below(fitting.len())];
        for _ in 0..(room / 4).checked_ilog2().map_or(0, |log| log + 1) {
            if !can_grow(id) {
                id = fitting[below(fitting.len())];
            }
        }
        id
    }
}
