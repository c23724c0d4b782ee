//! What a grammar with forks makes of an input, by listing every derivation.

use std::collections::HashMap;
use std::rc::Rc;

use lr_core::prefer::{Winner, compare};
use lr_core::{Grammar, Nonterminal, Preference, ProductionId, Symbol, Terminal};

use crate::derivations::Chart;

/// A phrase with more derivations than this is not listed.
const MOST_DERIVATIONS: usize = 2000;

/// What a parser that takes every action must make of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It has no derivation.
    None,
    /// It has one, or one that wins over each of the others: these productions, as they are reduced.
    One(Vec<ProductionId>),
    /// It has several, and none wins over all the others.
    Ambiguous,
}

/// The meaning of the tokens as a `start`. Precedence plays no part.
///
/// This is `None` if `#[prefer]` would have to choose among thousands of derivations, or among
/// endlessly many.
pub fn meaning(grammar: &Grammar, start: Nonterminal, tokens: &[Terminal]) -> Option<Meaning> {
    let chart = Chart::new(grammar, tokens);
    let has_preference = |id| grammar.production(id).preference != Preference::default();
    match chart.symbol(start.into(), 0, tokens.len()) {
        0 => return Some(Meaning::None),
        2.. if !grammar.productions().any(has_preference) => return Some(Meaning::Ambiguous),
        _ => {}
    }
    let all = Lister { grammar, chart, known: HashMap::new() }.phrase(start, 0, tokens.len())?;
    let wins = |a: usize, b: usize| compare(grammar, &all[a], &all[b]) == Winner::First;
    let best = (0..all.len()).reduce(|best, next| if wins(next, best) { next } else { best })?;
    let wins_all = (0..all.len()).all(|other| other == best || wins(best, other));
    Some(if wins_all { Meaning::One(all[best].clone()) } else { Meaning::Ambiguous })
}

type Derivations = Vec<Vec<ProductionId>>;

struct Lister<'a> {
    grammar: &'a Grammar,
    chart: Chart,
    /// A phrase has `None` while it is being listed, so one that derives itself is given up.
    known: HashMap<(Nonterminal, usize, usize), Option<Rc<Derivations>>>,
}

impl Lister<'_> {
    fn phrase(&mut self, rule: Nonterminal, from: usize, to: usize) -> Option<Rc<Derivations>> {
        if let Some(known) = self.known.get(&(rule, from, to)) {
            return known.clone();
        }
        self.known.insert((rule, from, to), None);
        let mut all = Vec::new();
        for &id in self.grammar.alternatives(rule) {
            let insides = self.string(&self.grammar.production(id).rhs, from, to)?;
            all.extend(insides.into_iter().map(|inside| [inside, vec![id]].concat()));
        }
        let all = Some(Rc::new(all));
        self.known.insert((rule, from, to), all.clone());
        all
    }

    fn string(&mut self, symbols: &[Symbol], from: usize, to: usize) -> Option<Derivations> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Some(vec![Vec::new(); usize::from(from == to)]);
        };
        let mut all = Vec::new();
        for split in from..=to {
            if self.chart.symbol(first, from, split) == 0 || self.chart.string(rest, split, to) == 0
            {
                continue;
            }
            let heads = match first {
                Symbol::Terminal(_) => Rc::new(vec![Vec::new()]),
                Symbol::Nonterminal(rule) => self.phrase(rule, from, split)?,
            };
            let tails = self.string(rest, split, to)?;
            if all.len() + heads.len() * tails.len() > MOST_DERIVATIONS {
                return None;
            }
            for head in heads.iter() {
                all.extend(tails.iter().map(|tail| [&head[..], tail].concat()));
            }
        }
        Some(all)
    }
}
