//! The part of an error that is the same for every grammar.

use alloc::boxed::Box;
use alloc::string::String;

use super::expected::{Advance, Expected};
use super::explain::Mistake;
use super::{ErrorKind, Location};
use crate::Span;
use crate::grammar::Language;
use crate::lexer::Fault;
use crate::repair::Repair;
use crate::tables::{END, State};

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

/// A token that the parser cannot get past.
pub struct Refusal<'a> {
    pub(crate) language: &'static Language,
    /// The stack as it stood after the last shift.
    pub(crate) stack: &'a [State],
    pub(crate) terminal: usize,
    pub(crate) span: Span,
    /// What is wrong with it, should it be no token of the grammar.
    pub(crate) unreadable: Unreadable,
    pub(crate) text: Option<&'a str>,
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
    pub(super) location: Option<Location>,
    /// The text found, shortened, if there is a text.
    pub(super) found: Option<String>,
    pub(super) expected: Expected,
    /// The message of an `explain` statement.
    pub(crate) explanation: Option<&'static str>,
    pub(crate) is_incomplete: bool,
    pub(crate) repair: Option<Box<Repair>>,
}

impl Problem {
    fn new(cause: Cause, span: Span) -> Self {
        Self {
            cause,
            span,
            location: None,
            found: None,
            expected: Expected::default(),
            explanation: None,
            is_incomplete: false,
            repair: None,
        }
    }

    pub(super) fn action(span: Span) -> Self {
        Self::new(Cause::Action, span)
    }

    #[cold]
    pub(crate) fn too_deep(limit: usize, span: Span) -> Self {
        Self::new(Cause::TooDeep { limit }, span)
    }

    /// The problem that ends a parse.
    #[cold]
    pub(crate) fn refusal(refusal: Refusal<'_>) -> Self {
        let Refusal { language, stack, .. } = refusal;
        Self::refusal_by(refusal, usize::MAX, &mut |trial, terminal| {
            trial.advance(language.table, stack, terminal)
        })
    }

    /// The same, looking for an explanation no further than `reach` states down the stack.
    pub(super) fn refusal_by(refusal: Refusal<'_>, reach: usize, advance: Advance<'_>) -> Self {
        let Refusal { language, stack, terminal, span, unreadable, text } = refusal;
        let cause = match language.token_names.get(terminal) {
            Some(_) if terminal == END => Cause::End,
            Some(name) => Cause::Token(name),
            None => Cause::Unreadable(unreadable),
        };
        let mut this = Self::new(cause, span);
        this.found = text.and_then(|text| text.get(span.range())).map(quotable);
        this.expected = Expected::at(language, stack, advance);
        this.is_incomplete = terminal == END && !this.expected.is_empty();
        if let Some(explanations) = language.explanations.filter(|_| !this.is_inside_token()) {
            let mistake = Mistake { stack, terminal, reach };
            this.explanation = explanations.find(language.table, &mistake);
        }
        this
    }

    /// Whether the lexer has more to say than that a token is out of place.
    fn is_inside_token(&self) -> bool {
        use {Fault::*, Unreadable::*};
        matches!(self.cause, Cause::Unreadable(Text(Unterminated | BadLength(_)) | Lexer(_)))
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
}

/// As much of a token as a message quotes.
pub(crate) fn quotable(text: &str) -> String {
    shortened(text, MAX_QUOTED)
}

/// At most so many characters of a text, with a mark if it had more.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    let mut short = String::new();
    for (count, character) in text.chars().enumerate().take(characters + 1) {
        short.push(if count < characters { character } else { '…' });
    }
    short
}
