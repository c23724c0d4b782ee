//! What a grammar with forks makes of an input, by trying every production on every way to divide
//! every phrase. It shares no code with any parser, nor with `lr_core::prefer`.

use std::collections::HashMap;

use lr_core::{Grammar, Nonterminal, Preference, ProductionId, Symbol, Terminal};

use crate::derivations::Chart;

/// What a parser that takes every action must make of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It has no derivation.
    None,
    /// It has one, or `#[prefer]` chooses one: these productions, as they are reduced.
    One(Vec<ProductionId>),
    /// A phrase of its best derivation has another that `#[prefer]` does not rule out.
    Ambiguous,
}

/// The meaning of the tokens as a `start`. Precedence plays no part.
///
/// This is `None` if `#[prefer]` would have to choose among endlessly many derivations.
pub fn meaning(grammar: &Grammar, start: Nonterminal, tokens: &[Terminal]) -> Option<Meaning> {
    let chart = Chart::new(grammar, tokens);
    let has_preference = |id| grammar.production(id).preference != Preference::default();
    match chart.symbol(start.into(), 0, tokens.len()) {
        0 => return Some(Meaning::None),
        2.. if !grammar.productions().any(has_preference) => return Some(Meaning::Ambiguous),
        _ => {}
    }
    let best = Judge { grammar, chart, known: HashMap::new() }.phrase(start, 0, tokens.len())?;
    Some(if best.is_ambiguous { Meaning::Ambiguous } else { Meaning::One(best.reduced) })
}

/// A derivation of some symbols.
#[derive(Clone, Default)]
struct Reading {
    reduced: Vec<ProductionId>,
    is_ambiguous: bool,
}

struct Judge<'a> {
    grammar: &'a Grammar,
    chart: Chart,
    /// A phrase has `None` while it is being judged, so one that derives itself is given up.
    known: HashMap<(Nonterminal, usize, usize), Option<Reading>>,
}

impl Judge<'_> {
    /// The best reading of a phrase.
    fn phrase(&mut self, rule: Nonterminal, from: usize, to: usize) -> Option<Reading> {
        if let Some(known) = self.known.get(&(rule, from, to)) {
            return known.clone();
        }
        self.known.insert((rule, from, to), None);
        let grammar = self.grammar;
        let mut all = Vec::new();
        for &id in grammar.alternatives(rule) {
            for mut reading in self.divisions(&grammar.production(id).rhs, from, to)? {
                reading.reduced.push(id);
                let numbers = reading.reduced.iter().map(|&it| grammar.production(it).preference);
                let total: i32 = numbers.map(|it| it.own + it.inlined).sum();
                all.push((grammar.production(id).preference.own, total, id, reading));
            }
        }
        all.sort_by_key(|&(own, total, ..)| (own, total));
        let (own, total, id, mut best) = all.pop().expect("the chart has the phrase");
        best.is_ambiguous |= all.iter().any(|&(other_own, other_total, other, _)| {
            other_own == own && (other_total == total || !self.are_one_alternative(id, other))
        });
        self.known.insert((rule, from, to), Some(best.clone()));
        Some(best)
    }

    /// A reading for each way to divide the tokens among the symbols, with the best of each part.
    fn divisions(&mut self, symbols: &[Symbol], from: usize, to: usize) -> Option<Vec<Reading>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Some(vec![Reading::default(); usize::from(from == to)]);
        };
        let mut all = Vec::new();
        for split in from..=to {
            if self.chart.symbol(first, from, split) == 0 || self.chart.string(rest, split, to) == 0
            {
                continue;
            }
            let head = match first {
                Symbol::Terminal(_) => Reading::default(),
                Symbol::Nonterminal(rule) => self.phrase(rule, from, split)?,
            };
            all.extend(self.divisions(rest, split, to)?.into_iter().map(|tail| Reading {
                reduced: [&head.reduced[..], &tail.reduced].concat(),
                is_ambiguous: head.is_ambiguous || tail.is_ambiguous,
            }));
        }
        Some(all)
    }

    fn are_one_alternative(&self, first: ProductionId, second: ProductionId) -> bool {
        let [a, b] = [first, second].map(|id| self.grammar.production(id));
        let origins = a.origin.as_ref().zip(b.origin.as_ref());
        first == second
            || !self.grammar.is_written(a.lhs)
            || origins.is_some_and(|(a, b)| a.alternative == b.alternative)
    }
}
