//! What an author can declare to settle a conflict: levels of precedence, directives, preferences.

use std::cmp::Ordering;

use super::Grammar;
use crate::{ProductionId, Terminal};

/// How a terminal groups with operators of its own level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `a + b + c` is `(a + b) + c`: reduce.
    Left,
    /// `a ^ b ^ c` is `a ^ (b ^ c)`: shift.
    Right,
    /// `a == b == c` is a syntax error.
    Nonassoc,
    /// Not declared, as with Bison's `%precedence`: a conflict within the level stays one.
    Unspecified,
}

/// A precedence level and its associativity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// The index of the statement that declares the level. Higher levels bind tighter.
    pub level: u32,
    /// What decides within the level.
    pub associativity: Associativity,
}

/// The outcome of comparing a production's precedence with a token's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The token binds tighter, or their level is right-associative.
    Shift,
    /// The production binds tighter, or their level is left-associative.
    Reduce,
    /// Their level is not associative, so the token is a syntax error here.
    Error,
}

impl Verdict {
    /// What precedence says of reducing the production before the token, if it says anything.
    pub fn of(grammar: &Grammar, production: ProductionId, terminal: Terminal) -> Option<Self> {
        let token = grammar.terminal_precedence(terminal)?;
        Self::between(grammar.production_precedence(production)?, token)
    }

    /// The same, given the level of each.
    pub(crate) fn between(production: Precedence, token: Precedence) -> Option<Self> {
        match token.level.cmp(&production.level) {
            Ordering::Greater => Some(Self::Shift),
            Ordering::Less => Some(Self::Reduce),
            Ordering::Equal => match token.associativity {
                Associativity::Left => Some(Self::Reduce),
                Associativity::Right => Some(Self::Shift),
                Associativity::Nonassoc => Some(Self::Error),
                Associativity::Unspecified => None,
            },
        }
    }
}

/// What a [`Directive`] has the parser do where its production could be reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decision {
    /// The production is not reduced if the token can be shifted.
    Shift,
    /// The production is reduced, in preference to a shift and to other reductions.
    Reduce,
    /// The parser follows the reduction, and every other action that is left beside it.
    Fork,
}

impl Decision {
    /// The name of its attribute: `shift`, `reduce` or `fork`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shift => "shift",
            Self::Reduce => "reduce",
            Self::Fork => "fork",
        }
    }
}

/// A production's `#[shift]`, `#[reduce]` or `#[fork]`. Directives are applied before precedence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Directive {
    /// Equal for all the copies of one written attribute, and for no others.
    pub id: u32,
    /// What it decides.
    pub decision: Decision,
    /// The tokens before which it holds. If there are none, it holds before any.
    pub tokens: Box<[Terminal]>,
}

impl Directive {
    /// A directive that holds before these tokens, or before any if none is given.
    pub fn new(id: u32, decision: Decision, tokens: impl IntoIterator<Item = Terminal>) -> Self {
        Self { id, decision, tokens: tokens.into_iter().collect() }
    }
}

/// A production's `#[prefer]`s. Where two readings of a phrase meet, the higher wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Preference {
    /// That of the alternative which it spells out.
    pub own: i32,
    /// The sum of those of the alternatives that are inlined into it. These count in its total, as
    /// they would if they were not inlined.
    pub inlined: i32,
}

impl Grammar {
    /// Whether every conflict that directives and precedence leave is a fork, as under `#![fork]`.
    pub fn forks_everywhere(&self) -> bool {
        self.forks_everywhere
    }

    /// Whether a production has a `#[fork]` that holds before a token.
    pub fn forks(&self, production: ProductionId, terminal: Terminal) -> bool {
        self.directive(production, terminal).is_some_and(|it| it.decision == Decision::Fork)
    }

    /// The directive of a production that holds before a token: the first that lists the token, or
    /// else the first without a list.
    pub fn directive(&self, production: ProductionId, terminal: Terminal) -> Option<&Directive> {
        let directives = &self.production(production).directives;
        let listing = directives.iter().find(|it| it.tokens.contains(&terminal));
        listing.or_else(|| directives.iter().find(|it| it.tokens.is_empty()))
    }

    /// Every level that the grammar uses or names, from the loosest.
    pub(crate) fn levels(&self) -> Vec<Precedence> {
        let mut levels: Vec<_> = self.level_names.iter().map(|&(_, level)| level).collect();
        levels.extend(self.terminals.iter().filter_map(|it| it.precedence));
        levels.extend(self.productions.iter().filter_map(|it| it.declared_precedence));
        levels.sort_by_key(|it| it.level);
        levels.dedup_by_key(|it| it.level);
        levels
    }

    /// The names that stand for a level and are no tokens, such as `UMINUS`.
    pub fn level_names(&self) -> &[(String, Precedence)] {
        &self.level_names
    }
}
