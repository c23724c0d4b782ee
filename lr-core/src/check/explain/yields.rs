//! The shortest text that each rule derives, by Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Step;
use crate::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// No derivation is longer. The shortest text of a small grammar can be exponentially long.
const MAX_STEPS: usize = 100_000;

/// What `error` and `$end` count for, so that an example holds them only where it must.
const UNTYPABLE: usize = 1000;

/// By nonterminal: the production that its shortest text comes from.
pub(super) struct Yields(Box<[Option<ProductionId>]>);

impl Yields {
    pub(super) fn new(grammar: &Grammar) -> Self {
        // By production: its length so far, and how many of its rules are not yet counted in it.
        let mut tallies = vec![(0_usize, 0_usize); grammar.production_count()];
        let mut users = vec![Vec::new(); grammar.nonterminal_count()];
        let mut ready = BinaryHeap::new();
        for id in grammar.productions() {
            let (length, pending) = &mut tallies[id.index()];
            for &symbol in &grammar.production(id).rhs {
                match symbol {
                    Symbol::Terminal(it) => {
                        let untypable = it == Terminal::END || Some(it) == grammar.error_terminal();
                        *length += if untypable { UNTYPABLE } else { 1 };
                    }
                    Symbol::Nonterminal(rule) => {
                        users[rule.index()].push(id);
                        *pending += 1;
                    }
                }
            }
            if *pending == 0 {
                ready.push(Reverse((*length, id)));
            }
        }

        let mut best = vec![None; grammar.nonterminal_count()].into_boxed_slice();
        while let Some(Reverse((shortest, id))) = ready.pop() {
            let rule = grammar.production(id).lhs.index();
            best[rule].get_or_insert(id);
            for user in std::mem::take(&mut users[rule]) {
                let (length, pending) = &mut tallies[user.index()];
                *length = length.saturating_add(shortest);
                *pending -= 1;
                if *pending == 0 {
                    ready.push(Reverse((*length, user)));
                }
            }
        }
        Self(best)
    }

    /// Copies steps to `into`, with shortest derivations in place of the leaves to `expand`.
    pub(super) fn derive(
        &self,
        grammar: &Grammar,
        steps: &[Step],
        expand: &dyn Fn(Nonterminal) -> bool,
        into: &mut Vec<Step>,
    ) -> Option<()> {
        let mut work = steps.to_vec();
        work.reverse();
        while let Some(step) = work.pop() {
            match step {
                _ if into.len() > MAX_STEPS => return None,
                Step::Leaf(Symbol::Nonterminal(rule)) if expand(rule) => {
                    let id = self.0[rule.index()]?;
                    work.push(Step::Reduce(id));
                    work.extend(grammar.production(id).rhs.iter().rev().map(|&it| Step::Leaf(it)));
                }
                _ => into.push(step),
            }
        }
        Some(())
    }
}
