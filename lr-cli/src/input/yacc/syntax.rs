//! What a yacc file says of its grammar, with the names as yet unresolved.

use std::ops::Range;

use lr_core::{Algorithm, Associativity, ConflictCounts};

/// What makes two mentions of a symbol the same: `'A'` is `'\101'`, but not `"A"` or `A`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Key<'a> {
    Identifier(&'a str),
    Character(char),
    String(String),
}

/// One mention of a symbol.
#[derive(Clone, Debug)]
pub(super) struct Name<'a> {
    pub(super) key: Key<'a>,
    pub(super) text: &'a str,
    pub(super) range: Range<usize>,
}

#[derive(Default)]
pub(super) struct File<'a> {
    /// From `%token` and the precedence declarations, in order.
    pub(super) tokens: Vec<TokenDeclaration<'a>>,
    /// The associativity of each precedence level.
    pub(super) levels: Vec<Associativity>,
    /// From `%nterm`, which makes them rules even if they have no alternatives.
    pub(super) nonterminals: Vec<Name<'a>>,
    pub(super) starts: Vec<Name<'a>>,
    /// There is at least one.
    pub(super) alternatives: Vec<Alternative<'a>>,
    pub(super) algorithm: Option<(Algorithm, Range<usize>)>,
    pub(super) expected: Option<(ConflictCounts, Range<usize>)>,
    /// `%no-default-prec`: only `%prec` gives an alternative a level.
    pub(super) only_explicit_precedence: bool,
}

pub(super) struct TokenDeclaration<'a> {
    pub(super) name: Name<'a>,
    /// Whether it has the number 0.
    pub(super) is_end: bool,
    pub(super) alias: Option<Name<'a>>,
    /// An index into [`File::levels`].
    pub(super) level: Option<usize>,
}

pub(super) struct Alternative<'a> {
    pub(super) lhs: Name<'a>,
    pub(super) parts: Vec<Part<'a>>,
    /// The code after its last part.
    pub(super) action: Option<&'a str>,
    /// The symbol of its `%prec`.
    pub(super) precedence: Option<Name<'a>>,
    /// Its parts, or the `:` or `|` before it if it is blank.
    pub(super) range: Range<usize>,
}

impl<'a> Alternative<'a> {
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Name<'a>> {
        self.parts.iter().filter_map(|part| match part {
            Part::Symbol(name) => Some(name),
            Part::Action(..) => None,
        })
    }
}

pub(super) enum Part<'a> {
    Symbol(Name<'a>),
    /// A mid-rule action.
    Action(&'a str, Range<usize>),
}

impl Part<'_> {
    pub(super) fn range(&self) -> Range<usize> {
        match self {
            Self::Symbol(Name { range, .. }) | Self::Action(_, range) => range.clone(),
        }
    }
}
