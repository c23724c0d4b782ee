//! `#[prefer]`: which of two derivations of one phrase wins.
//!
//! A derivation is cut into *levels*. The first holds its own alternative, and each other holds the
//! alternatives of the phrases directly inside those of the level above. A repetition or a fragment
//! is no phrase: it belongs to the level of the phrase around it. The first level at which two
//! derivations differ decides, for the higher sum of preferences. If the sums are equal there, or
//! if no level differs, neither wins.
//!
//! A phrase that both have adds the same to both, so it may be left out. For the same reason, a
//! derivation can only gain if a phrase in it is replaced by one that wins over that phrase. So a
//! parser may settle inner phrases first.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::{Grammar, ProductionId};

/// Which of two derivations `#[prefer]` chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    /// The first.
    First,
    /// The second.
    Second,
    /// They tie. Two that tie with a third need not tie with each other.
    Neither,
}

/// Compares two derivations of one phrase. Each is its productions in the order in which an LR
/// parser reduces them.
///
/// # Panics
///
/// If a list of productions is more than one derivation.
pub fn compare(grammar: &Grammar, first: &[ProductionId], second: &[ProductionId]) -> Winner {
    let mut levels = Vec::<Level>::new();
    for (derivation, sign) in [(first, 1), (second, -1)] {
        // For each phrase that is still to come, the level of the one around it.
        let mut around = vec![None];
        for &id in derivation.iter().rev() {
            let production = grammar.production(id);
            let outer = around.pop().expect("a derivation has one root");
            let depth = outer.map_or(0, |it| it + usize::from(grammar.is_written(production.lhs)));
            levels.resize_with(levels.len().max(depth + 2), Level::default);
            levels[depth].add_phrase(grammar, id, sign);
            levels[depth + 1].add_inlined(grammar, id, sign);
            let phrases = production.rhs.iter().filter_map(|symbol| symbol.nonterminal());
            around.extend(phrases.map(|_| Some(depth)));
        }
    }
    levels.iter().find_map(Level::winner).unwrap_or(Winner::Neither)
}

/// One level of the first derivation, less the same level of the second.
#[derive(Default)]
pub(crate) struct Level {
    sum: i64,
    counts: BTreeMap<Alternative, i64>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Alternative {
    SpelledOut(u32),
    Plain(ProductionId),
}

impl Level {
    /// Counts the production of a phrase at this level. `times` is negative for the second
    /// derivation.
    pub(crate) fn add_phrase(&mut self, grammar: &Grammar, id: ProductionId, times: i64) {
        let production = grammar.production(id);
        if grammar.is_written(production.lhs) {
            let origin = production.origin.as_ref();
            let key =
                origin.map_or(Alternative::Plain(id), |it| Alternative::SpelledOut(it.alternative));
            *self.counts.entry(key).or_default() += times;
            self.sum += times * i64::from(production.preference.own);
        }
    }

    /// Counts what is inlined into a production of the level above.
    pub(crate) fn add_inlined(&mut self, grammar: &Grammar, id: ProductionId, times: i64) {
        self.sum += times * i64::from(grammar.production(id).preference.inlined);
    }

    /// What this level decides, or `None` if the two derivations agree in it.
    pub(crate) fn winner(&self) -> Option<Winner> {
        match self.sum.cmp(&0) {
            Ordering::Greater => Some(Winner::First),
            Ordering::Less => Some(Winner::Second),
            Ordering::Equal => self.counts.values().any(|&it| it != 0).then_some(Winner::Neither),
        }
    }
}
