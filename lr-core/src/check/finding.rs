//! An error or a warning, placed by ids. Each front end turns the places into its own spans.

use super::{Fix, words};
use crate::{Item, Nonterminal, ProductionId, Terminal};

/// A part of a grammar's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The grammar as a whole.
    Grammar,
    /// Where the algorithm is chosen, or else the grammar as a whole.
    Algorithm,
    /// Where the numbers of conflicts are declared.
    ExpectedConflicts,
    /// The name of a rule, where it is first defined.
    Rule(Nonterminal),
    /// The alternative that a production comes from.
    Alternative(ProductionId),
    /// The symbol after the item's dot, where it is written.
    Symbol(Item),
    /// A token's declaration, or else its first use.
    Token(Terminal),
    /// The pattern of the lexer rule with this index.
    Pattern(usize),
    /// A token, where a precedence statement names it.
    TokenPrecedence(Terminal),
    /// The level declared on a production.
    ProductionPrecedence(ProductionId),
}

/// A kind of warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lint {
    /// A rule that no entry point leads to.
    UnreachableRule,
    /// A token that no rule uses.
    UnusedToken,
    /// A token that others always win against.
    ShadowedToken,
    /// A precedence that decides nothing.
    UselessPrecedence,
    /// An alternative that the table never reduces.
    NeverReduced,
}

impl Lint {
    /// Every lint.
    pub const ALL: &[Self] = &[
        Self::UnreachableRule,
        Self::UnusedToken,
        Self::ShadowedToken,
        Self::UselessPrecedence,
        Self::NeverReduced,
    ];

    /// The name by which a grammar's `allow` silences it.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableRule => "unreachable_rule",
            Self::UnusedToken => "unused_token",
            Self::ShadowedToken => "shadowed_token",
            Self::UselessPrecedence => "useless_precedence",
            Self::NeverReduced => "never_reduced",
        }
    }
}

/// A remark on a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// Where it points.
    pub place: Place,
    /// One line, which makes sense alone: the macro can only show it as an error of its own.
    pub text: String,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The kind of warning, or `None` for an error.
    pub lint: Option<Lint>,
    /// The main place.
    pub place: Place,
    /// What is wrong, in one line.
    pub title: String,
    /// Other places involved.
    pub labels: Vec<Label>,
    /// Paragraphs that explain it and say what to do. They may have several lines. Advice begins
    /// with `help: `, or with `fix: ` if it was tried.
    pub notes: Vec<String>,
}

impl Finding {
    pub(super) fn error(place: Place, title: String) -> Self {
        Self { lint: None, place, title, labels: Vec::new(), notes: Vec::new() }
    }

    pub(super) fn warning(lint: Lint, place: Place, title: String) -> Self {
        Self { lint: Some(lint), ..Self::error(place, title) }
    }

    pub(super) fn label(mut self, place: Place, text: String) -> Self {
        self.labels.push(Label { place, text });
        self
    }

    pub(super) fn note(mut self, text: &str) -> Self {
        self.notes.push(words::wrap(text));
        self
    }

    pub(super) fn help(self, advice: &str) -> Self {
        self.note(&format!("help: {advice}"))
    }

    pub(super) fn fix(self, fix: &Fix) -> Self {
        self.note(&format!("fix: {}", fix.text))
    }
}
