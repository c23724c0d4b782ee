//! The part of an error that is the same for every grammar.

use alloc::string::String;
use alloc::vec::Vec;

use super::ErrorKind;
use crate::Span;
use crate::grammar::Language;
use crate::input::{Lookahead, Source};
use crate::lexer::Fault;
use crate::tables::{END, State, Table};

/// How many characters of a token a message quotes.
const MAX_QUOTED: usize = 40;

/// Why some input is no token of the grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unreadable {
    /// The built-in lexer could not read it.
    Text(Fault),
    /// The user's lexer gave this error.
    Lexer(String),
    /// The user's lexer gave a token that no `token` statement matches.
    Undeclared,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// A token with this name.
    Token(&'static str),
    End,
    Unreadable(Unreadable),
    Action,
    TooDeep {
        limit: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(super) cause: Cause,
    pub(super) span: Span,
    /// The text found, shortened, if there is a text.
    pub(super) found: Option<String>,
    pub(super) expected: Vec<&'static str>,
}

impl Problem {
    fn new(cause: Cause, span: Span) -> Self {
        Self { cause, span, found: None, expected: Vec::new() }
    }

    pub(super) fn action(span: Span) -> Self {
        Self::new(Cause::Action, span)
    }

    #[cold]
    pub(crate) fn too_deep(limit: usize, span: Span) -> Self {
        Self::new(Cause::TooDeep { limit }, span)
    }

    /// The problem of a parser that cannot get past the lookahead. The stack must be as it stood
    /// after the last shift.
    #[cold]
    pub(crate) fn refusal<S: Source>(
        language: &Language,
        stack: &[State],
        lookahead: &Lookahead<S::Token>,
        source: &S,
    ) -> Self {
        let cause = match language.token_names.get(lookahead.terminal) {
            Some(_) if lookahead.terminal == END => Cause::End,
            Some(name) => Cause::Token(name),
            None => Cause::Unreadable(source.unreadable()),
        };
        Self {
            found: source.text().and_then(|text| text.get(lookahead.span.range())).map(shortened),
            expected: expected(language, stack),
            ..Self::new(cause, lookahead.span)
        }
    }

    pub(super) fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Token(_) | Cause::Unreadable(Unreadable::Undeclared) => {
                ErrorKind::UnexpectedToken
            }
            Cause::End => ErrorKind::UnexpectedEnd,
            Cause::Unreadable(_) => ErrorKind::Lexical,
            Cause::Action => ErrorKind::Action,
            Cause::TooDeep { .. } => ErrorKind::TooDeep,
        }
    }

    pub(super) fn is_incomplete(&self) -> bool {
        matches!(self.cause, Cause::End | Cause::Unreadable(Unreadable::Text(Fault::Unterminated)))
    }
}

/// The names of the tokens that a parser with this stack would get past, the end of input last.
fn expected(language: &Language, stack: &[State]) -> Vec<&'static str> {
    (END + 1..language.table.terminals)
        .chain([END])
        .filter(|&terminal| Some(terminal) != language.error_terminal)
        .filter(|&terminal| language.table.accepts(stack, terminal))
        .map(|terminal| language.token_names[terminal])
        .collect()
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((cut, _)) => [&text[..cut], "…"].concat(),
        None => text.into(),
    }
}
