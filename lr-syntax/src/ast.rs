//! The statements of a grammar as they are written, sorted by kind.
//!
//! A statement with a mistake is kept as far as it was read, so that its name is still defined.

use std::collections::HashSet;

use lr_core::{Algorithm, Associativity, ConflictCounts};
use proc_macro2::{Ident, Span, TokenStream};

use crate::code::Usage;
use crate::diagnostic::{Extent, Lints, Result};
use crate::types::Type;

#[derive(Default)]
pub(crate) struct File {
    pub item: Option<syn::DeriveInput>,
    pub value_type: Option<Type>,
    pub error_type: Option<Type>,
    pub token_type: Option<Type>,
    pub algorithm: Option<(Algorithm, Span)>,
    pub expected_conflicts: Option<(ConflictCounts, Span)>,
    pub ignore_case: Option<Span>,
    pub crate_path: Option<TokenStream>,
    pub allowed: Lints,
    /// The `token` and `skip` statements, whose order breaks ties in the lexer.
    pub lexical: Vec<Lexical>,
    /// Each soft token, and what its statement allows.
    pub soft: Vec<(Atom, Lints)>,
    pub levels: Vec<Level>,
    pub rules: Vec<Rule>,
    pub explanations: Vec<Explanation>,
    /// The words and literals of statements that made no sense. They may have been declared there.
    pub excused: HashSet<String>,
}

pub(crate) struct Name {
    /// Without any `r#`. One name, `$end`, is no Rust identifier.
    pub text: String,
    pub ident: Ident,
}

#[derive(Clone)]
pub(crate) struct Literal {
    pub value: String,
    pub raw: bool,
    pub span: Span,
}

/// What can name a token or a precedence level.
pub(crate) enum Atom {
    Name(Name),
    Literal(Literal),
}

impl Atom {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Name(name) => name.ident.span(),
            Self::Literal(literal) => literal.span,
        }
    }

    /// The name, or the literal in quotes.
    pub(crate) fn written(&self) -> String {
        match self {
            Self::Name(name) => name.text.clone(),
            Self::Literal(literal) => format!("{:?}", literal.value),
        }
    }
}

/// The outer attributes of a statement or an alternative.
#[derive(Default)]
pub(crate) struct Attributes {
    pub allowed: Lints,
    pub label: Option<Literal>,
    pub inline: Option<Span>,
    pub scan: Option<(TokenStream, Span)>,
    pub precedence: Option<Atom>,
}

pub(crate) enum Lexical {
    Token(Box<Token>),
    Skip(Skip),
}

pub(crate) struct Token {
    pub attributes: Attributes,
    pub name: Atom,
    pub ty: Option<Type>,
    /// `None` after a mistake.
    pub pattern: Option<Pattern>,
    pub action: Option<Action>,
}

/// The right side of a `token`, read both ways, since `type Token` may be still to come.
pub(crate) struct Pattern {
    pub rust: TokenStream,
    pub text: Result<Literal>,
}

pub(crate) struct Skip {
    pub attributes: Attributes,
    pub keyword: Span,
    pub patterns: Vec<Literal>,
}

/// A precedence statement.
pub(crate) struct Level {
    pub allowed: Lints,
    pub associativity: Associativity,
    pub members: Vec<Atom>,
}

pub(crate) struct Rule {
    pub attributes: Attributes,
    pub public: Option<Span>,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<Type>,
    pub alternatives: Vec<Alternative>,
}

pub(crate) struct Alternative {
    pub precedence: Option<Atom>,
    pub symbols: Vec<Symbol>,
    /// By symbol.
    pub bindings: Vec<Option<Binding>>,
    pub action: Option<Action>,
    /// Less the action.
    pub extent: Extent,
}

pub(crate) struct Binding {
    pub mutable: Option<Ident>,
    pub name: Name,
}

pub(crate) struct Symbol {
    pub form: Form,
    pub extent: Extent,
}

pub(crate) enum Form {
    Atom(Atom),
    /// A template with its arguments.
    Instance(Name, Vec<Symbol>),
    Optional(Box<Symbol>),
    Repetition {
        item: Box<Symbol>,
        separator: Option<Box<Symbol>>,
        may_be_empty: bool,
    },
    Group(Vec<Vec<Symbol>>),
}

pub(crate) struct Action {
    /// With a name in place of each `$` form.
    pub code: TokenStream,
    /// What the `$` forms read, and the name that each has in the code.
    pub inputs: Vec<(Input, Ident)>,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    /// The value at this position, from zero. For a token, its text.
    Value(usize),
    /// The span at this position, or that of the whole.
    Span(Option<usize>),
}

pub(crate) struct Explanation {
    pub prefix: Vec<Symbol>,
    /// `None` for `_`.
    pub refused: (Option<Symbol>, Span),
    pub message: String,
}
