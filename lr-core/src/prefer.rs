//! `#[prefer]`: which derivation of a phrase wins.
//!
//! Inner phrases are settled first, so a derivation is a production over phrases that each have a
//! total already. The best has the highest preference of its own, and then the highest total.
//! Totals decide only within one alternative: two alternatives with one number tie.
//!
//! A phrase that every derivation holds adds the same to each. So a parser need not know the totals
//! of the phrases that it reduced before a fork opened.

use crate::{Grammar, ProductionId};

/// What `#[prefer]` knows of one derivation of a phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    alternative: Alternative,
    own: i32,
    total: i64,
}

/// Which of a rule's alternatives a production stands for, as the author sees them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alternative {
    /// The rule serves a repetition or a group, so it has only one.
    Unwritten,
    /// The one with this number in an [`Origin`](crate::Origin).
    SpelledOut(u32),
    /// The production itself.
    Plain(ProductionId),
}

impl Alternative {
    /// That of a production.
    pub fn of(grammar: &Grammar, id: ProductionId) -> Self {
        let production = grammar.production(id);
        match &production.origin {
            _ if !grammar.is_written(production.lhs) => Self::Unwritten,
            Some(origin) => Self::SpelledOut(origin.alternative),
            None => Self::Plain(id),
        }
    }
}

impl Score {
    /// The score of a production over phrases with these totals.
    pub fn new(grammar: &Grammar, id: ProductionId, inside: impl IntoIterator<Item = i64>) -> Self {
        let (production, alternative) = (grammar.production(id), Alternative::of(grammar, id));
        let own = production.preference.own;
        let outer = i64::from(own) + i64::from(production.preference.inlined);
        // Empty phrases can make a tree exponentially larger than its input.
        Self { alternative, own, total: inside.into_iter().fold(outer, i64::saturating_add) }
    }

    /// The sum of all the preferences in the derivation.
    pub fn total(self) -> i64 {
        self.total
    }

    fn ties_with(self, other: Self) -> bool {
        self.own == other.own
            && (self.alternative != other.alternative || self.total == other.total)
    }
}

/// What `#[prefer]` makes of the derivations of one phrase, by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The first of the best. Its total is the phrase's, even if it ties.
    pub best: usize,
    /// The first other one that it does not win over, which makes the phrase ambiguous.
    pub tie: Option<usize>,
}

/// Chooses among the derivations of one phrase, unless there are none.
pub fn choose(scores: &[Score]) -> Option<Choice> {
    let indices = 0..scores.len();
    let best = indices.clone().rev().max_by_key(|&it| (scores[it].own, scores[it].total))?;
    let tie = indices.filter(|&it| it != best).find(|&it| scores[it].ties_with(scores[best]));
    Some(Choice { best, tie })
}
