//! Why a parse failed, and where.

mod display;
mod location;
mod problem;

use alloc::boxed::Box;
use core::fmt;

pub use location::Location;
pub(crate) use problem::{Problem, Unreadable};

use crate::Span;

/// What actions fail with in a grammar that has no `type Error`.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed. `E` is what the grammar's actions fail with.
///
/// It borrows nothing from the input, and shows itself as one line:
///
/// ```text
/// expected "(" or a number, found ")" at line 1, column 5
/// ```
pub struct Error<E = BoxError>(Box<Inner<E>>);

#[derive(Clone, PartialEq, Eq)]
struct Inner<E> {
    problem: Problem,
    location: Option<Location>,
    action_error: Option<E>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ended too early.
    UnexpectedEnd,
    /// Input that the lexer could not make a token of.
    Lexical,
    /// An action failed.
    Action,
    /// The input nests deeper than [`max_depth`](crate::Parser::max_depth) allows.
    TooDeep,
}

impl<E> Error<E> {
    #[cold]
    pub(crate) fn new(problem: Problem, text: Option<&str>) -> Self {
        let location = text.map(|text| Location::of(text, problem.span.start));
        Self(Box::new(Inner { problem, location, action_error: None }))
    }

    /// The error of an action that failed.
    #[cold]
    pub(crate) fn failed(error: E, span: Span, text: Option<&str>) -> Self {
        let mut this = Self::new(Problem::action(span), text);
        this.0.action_error = Some(error);
        this
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.problem.kind()
    }

    /// The token at fault, or the alternative whose action failed.
    pub fn span(&self) -> Span {
        self.0.problem.span
    }

    /// The line and column where the [`span`](Self::span) starts, if the input was a text.
    pub fn location(&self) -> Option<Location> {
        self.0.location
    }

    /// The names of exactly the tokens that could have come here.
    ///
    /// There are none if an action failed or the input nests too deeply.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.0.problem.expected.iter().copied()
    }

    /// Whether more input could mend the error, so that a REPL should ask for another line.
    pub fn is_incomplete(&self) -> bool {
        self.0.problem.is_incomplete()
    }

    /// What the action failed with, if one did.
    pub fn action_error(&self) -> Option<&E> {
        self.0.action_error.as_ref()
    }

    /// Gives back what the action failed with, if one did.
    pub fn into_action_error(self) -> Option<E> {
        self.0.action_error
    }
}

impl<E: Clone> Clone for Error<E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<E: PartialEq> PartialEq for Error<E> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<E: Eq> Eq for Error<E> {}

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}
