//! Why a parse failed, and where.

mod display;
mod expected;
mod explain;
mod location;
mod log;
mod problem;

use alloc::boxed::Box;
use core::fmt;

pub(crate) use expected::Expected;
pub use expected::Labels;
pub use explain::Explanations;
pub use location::Location;
pub(crate) use location::Locator;
pub(crate) use log::{Log, later_refusal};
pub(crate) use problem::{Problem, Refusal, Unreadable, quotable, shortened};

use crate::{Repair, Span};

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
    pub(crate) fn new(mut problem: Problem, text: Option<&str>) -> Self {
        problem.location = text.map(|text| Locator::new(text).locate(problem.span.start));
        Self::located(problem)
    }

    fn located(problem: Problem) -> Self {
        Self(Box::new(Inner { problem, action_error: None }))
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.0.problem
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
        self.0.problem.location
    }

    /// The names of exactly the tokens that could have come here.
    ///
    /// Each is a label, a quoted literal or a token's own name, and `end of input` comes last.
    /// There are none if an action failed or the input nests too deeply.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone {
        self.0.problem.expected.names()
    }

    /// Whether more input could mend the error, so that a REPL should ask for another line.
    ///
    /// That is so if the input ends too early, or in the middle of a token that could come there.
    pub fn is_incomplete(&self) -> bool {
        self.0.problem.is_incomplete
    }

    /// The edits by which [`check`](crate::Parser::check) or [`tree`](crate::Parser::tree) got past
    /// the error. There are none if the search for them gave up, and input was skipped instead.
    pub fn repair(&self) -> Option<&Repair> {
        self.0.problem.repair.as_deref()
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
