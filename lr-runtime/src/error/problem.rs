//! The part of an error that is the same for every grammar.

use alloc::boxed::Box;
use alloc::string::String;

use super::{ErrorKind, Expected, Location, Repair, Unreadable};
use crate::span::Span;

/// How many characters of a token a message quotes.
const MAX_QUOTED: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// A token with this name.
    Token(&'static str),
    /// A token with this name, which the lexer has inserted.
    Inserted(&'static str),
    End,
    /// The input ends in a mode. The span is that of the token that entered it.
    EndInMode,
    Unreadable(Unreadable),
    Action,
    TooDeep {
        limit: usize,
    },
    /// Two alternatives, as they are written, tie as the derivation of a phrase.
    Ambiguous([&'static str; 2]),
    TooManyReadings {
        limit: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) cause: Cause,
    pub(crate) span: Span,
    pub(super) location: Option<Location>,
    /// The text found, shortened, if there is a text.
    pub(crate) found: Option<String>,
    pub(crate) expected: Expected,
    /// The message of an `explain` statement.
    pub(crate) explanation: Option<&'static str>,
    pub(crate) is_incomplete: bool,
    pub(crate) repair: Option<Box<Repair>>,
}

impl Problem {
    #[cold]
    pub(crate) fn new(cause: Cause, span: Span) -> Self {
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

    pub(super) fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Token(_) | Cause::Inserted(_) | Cause::Unreadable(Unreadable::Undeclared) => {
                ErrorKind::UnexpectedToken
            }
            Cause::End | Cause::EndInMode => ErrorKind::UnexpectedEnd,
            Cause::Unreadable(_) => ErrorKind::Lexical,
            Cause::Action => ErrorKind::Action,
            Cause::TooDeep { .. } => ErrorKind::TooDeep,
            Cause::Ambiguous(_) => ErrorKind::Ambiguous,
            Cause::TooManyReadings { .. } => ErrorKind::TooManyReadings,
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
