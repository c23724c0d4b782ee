//! The one type for an error, a warning or a note about a grammar.
//!
//! This crate places a finding by ids. Each front end indexes those to its own spans, and makes
//! findings of its own with them.

use super::{Change, Fix, words};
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
    /// Where every conflict is marked as a fork.
    ForkEverywhere,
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
    /// The attribute of the directives with this [id](crate::Directive::id).
    Directive(u32),
    /// The named pattern with this index.
    NamedPattern(usize),
    /// The name of the lexer's mode with this index.
    Mode(usize),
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
    /// A `#[shift]`, `#[reduce]`, `#[fork]` or `#[prefer]` that has no effect.
    UselessAttribute,
    /// A token whose text a `skip` can take.
    SwallowedToken,
    /// A literal that looks like a pattern without its `r`.
    PatternLikeLiteral,
    /// A rule without a type whose value is used.
    UntypedRule,
    /// An input to which forks give two readings, and no `#[prefer]` one.
    AmbiguousFork,
    /// A mode that the lexer never enters, or a token that only such modes have.
    UnusedMode,
    /// A token that a rule needs where the lexer is in a mode without it.
    WrongMode,
}

impl Lint {
    /// Every lint.
    pub const ALL: &[Self] = &[
        Self::UnreachableRule,
        Self::UnusedToken,
        Self::ShadowedToken,
        Self::UselessPrecedence,
        Self::NeverReduced,
        Self::UselessAttribute,
        Self::SwallowedToken,
        Self::PatternLikeLiteral,
        Self::UntypedRule,
        Self::AmbiguousFork,
        Self::UnusedMode,
        Self::WrongMode,
    ];

    /// The name by which a grammar's `allow` silences it.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableRule => "unreachable_rule",
            Self::UnusedToken => "unused_token",
            Self::ShadowedToken => "shadowed_token",
            Self::UselessPrecedence => "useless_precedence",
            Self::NeverReduced => "never_reduced",
            Self::UselessAttribute => "useless_attribute",
            Self::SwallowedToken => "swallowed_token",
            Self::PatternLikeLiteral => "pattern_like_literal",
            Self::UntypedRule => "untyped_rule",
            Self::AmbiguousFork => "ambiguous_fork",
            Self::UnusedMode => "unused_mode",
            Self::WrongMode => "wrong_mode",
        }
    }
}

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    /// No parser can be made.
    Error,
    /// Something is probably not as its author meant.
    Warning,
    /// Something that the author may want to know.
    Note,
}

/// A remark on a place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label<P = Place> {
    /// Where it points.
    pub place: P,
    /// One line, which makes sense alone: the macro can only show it as an error of its own.
    pub text: String,
}

/// Where the text of an [`Edit`] goes, with respect to its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Just before it.
    Before,
    /// In its stead. An empty text deletes it.
    Instead,
    /// Just after it.
    After,
}

/// A change to the text of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit<P = Place> {
    /// The part of the source.
    pub place: P,
    /// Where the text goes.
    pub side: Side,
    /// What to write.
    pub text: String,
}

/// A fix as a finding offers it: its wording, and how to make it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion<P = Place> {
    /// What to write, and what it means. It may have several lines.
    pub text: String,
    /// The changes to the grammar, if it comes from a [`Fix`].
    pub changes: Vec<Change>,
    /// The edits that make it, all to be applied together. A front end derives them from the
    /// changes, and leaves none if it cannot write them all.
    pub edits: Vec<Edit<P>>,
    /// Whether only the author can tell that it is right. See [`Fix::is_choice`].
    pub is_choice: bool,
}

impl<P> Suggestion<P> {
    /// A front end's own fix, which leaves nothing to choose.
    pub fn new(text: impl Into<String>, edits: Vec<Edit<P>>) -> Self {
        Self { text: text.into(), changes: Vec::new(), edits, is_choice: false }
    }
}

/// An error, a warning or a note, whose places are of the type `P`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding<P = Place> {
    /// How much it matters.
    pub severity: Severity,
    /// The kind of warning, if it is one that can be silenced.
    pub lint: Option<Lint>,
    /// The main place.
    pub place: P,
    /// What is wrong, in one line.
    pub title: String,
    /// Other places involved.
    pub labels: Vec<Label<P>>,
    /// Paragraphs that explain it and say what to do. They may have several lines. Advice begins
    /// with `help: `, or with `fix: ` if it was tried.
    pub notes: Vec<String>,
    /// Its fixes, of which any one will do. The wording of each is among the notes as well.
    pub fixes: Vec<Suggestion<P>>,
}

impl<P> Finding<P> {
    /// A finding with only a title.
    pub fn new(severity: Severity, place: P, title: impl Into<String>) -> Self {
        let (labels, notes, fixes) = (Vec::new(), Vec::new(), Vec::new());
        Self { severity, lint: None, place, title: title.into(), labels, notes, fixes }
    }

    /// An error with only a title.
    pub fn error(place: P, title: impl Into<String>) -> Self {
        Self::new(Severity::Error, place, title)
    }

    /// A warning of a lint, with only a title.
    pub fn warning(lint: Lint, place: P, title: impl Into<String>) -> Self {
        Self { lint: Some(lint), ..Self::new(Severity::Warning, place, title) }
    }

    /// Adds a remark on a place.
    #[must_use]
    pub fn label(mut self, place: P, text: impl Into<String>) -> Self {
        self.labels.push(Label { place, text: text.into() });
        self
    }

    /// Adds a paragraph. Its long lines are broken, apart from those that begin with a space.
    #[must_use]
    pub fn note(mut self, text: impl AsRef<str>) -> Self {
        self.notes.push(words::wrap(text.as_ref()));
        self
    }

    /// Adds advice that has not been tried.
    #[must_use]
    pub fn help(self, advice: impl AsRef<str>) -> Self {
        self.note(format!("help: {}", advice.as_ref()))
    }

    /// Adds a fix, and its wording as a note.
    #[must_use]
    pub fn suggest(mut self, fix: Suggestion<P>) -> Self {
        self = self.note(format!("fix: {}", fix.text));
        self.fixes.push(fix);
        self
    }

    pub(super) fn fix(self, fix: &Fix) -> Self {
        let (changes, is_choice) = (fix.changes.clone(), fix.is_choice);
        self.suggest(Suggestion { changes, is_choice, ..Suggestion::new(&fix.text, Vec::new()) })
    }

    /// Whether it keeps a parser from being made.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The fix that a tool may apply unasked, if there is one.
    pub fn automatic_fix(&self) -> Option<&Suggestion<P>> {
        self.fixes.iter().find(|fix| !fix.is_choice && !fix.edits.is_empty())
    }

    /// The same finding with each of its places, those of its edits too, in another form.
    pub fn map_places<Q>(self, mut map: impl FnMut(P) -> Q) -> Finding<Q> {
        let Self { severity, lint, place, title, labels, notes, fixes } = self;
        let mut mapped = Finding { lint, notes, ..Finding::new(severity, map(place), title) };
        for Label { place, text } in labels {
            mapped.labels.push(Label { place: map(place), text });
        }
        for Suggestion { text, changes, edits, is_choice } in fixes {
            let edit = |Edit { place, side, text }| Edit { place: map(place), side, text };
            let edits = edits.into_iter().map(edit).collect();
            mapped.fixes.push(Suggestion { text, changes, edits, is_choice });
        }
        mapped
    }
}
