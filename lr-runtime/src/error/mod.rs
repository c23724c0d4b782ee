//! Why a parse failed, and where.
//!
//! This is plain data and its wording. It runs no parser, and knows nothing of tables.

mod action;
mod at;
mod display;
mod expected;
mod location;
mod problem;
pub(crate) mod quote;
mod repair;
mod traits;
mod unreadable;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use action::ErrorSource;
pub use action::ErrorTraits;
pub(crate) use action::{ActionError, Erased};
pub use at::ErrorAt;
pub(crate) use expected::Expected;
pub use location::Location;
pub(crate) use location::Locator;
pub(crate) use problem::{Cause, Problem, Unfinished};
pub use repair::{Edit, Repair};
pub use traits::Itself;
pub(crate) use unreadable::{Fault, LexerError, Unreadable};

use crate::span::Span;
use crate::text::Text;

/// What actions fail with in a grammar that has no `type Error`.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed. `E` is what the grammar's actions fail with.
///
/// It borrows nothing from the input, and shows itself as one line:
///
/// ```text
/// expected "(" or a number, found ")" at line 1, column 5
/// ```
///
/// Its [`source`](core::error::Error::source) is what an action failed with, if that is a standard
/// error or a pointer to one, or else the [error of a lexer](Self::lexer_error) or of a reader.
pub struct Error<E = BoxError>(Box<Inner<E>>);

#[derive(Clone, PartialEq, Eq)]
struct Inner<E> {
    problem: Problem,
    action_error: Option<ActionError<E>>,
}

/// The outcome of a parse that goes on after errors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Recovered<T, E = BoxError> {
    /// The value, unless the parser had to give up.
    pub value: Option<T>,
    /// The errors, in the order found. There is at least one if there is no value.
    pub errors: Vec<Error<E>>,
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
    /// A phrase has two readings, and `#[prefer]` chooses neither.
    Ambiguous,
    /// A fork has taken more steps than its length allows.
    TooManyReadings,
    /// A stream would have to hold back more than [`max_buffer`](crate::Parser::max_buffer) allows.
    TooLong,
    /// A stream of text has bytes that are not UTF-8.
    InvalidUtf8,
    /// The reader of a stream has failed.
    Io,
}

impl<E> Error<E> {
    /// An error that has no line and column yet.
    #[cold]
    pub(crate) fn new(problem: Problem, action_error: Option<ActionError<E>>) -> Self {
        Self(Box::new(Inner { problem, action_error }))
    }

    /// Gives each error its line and column, and an ambiguity its text, if the input was a text.
    pub(crate) fn locate_all(errors: &mut [Self], text: Option<Text<'_>>) {
        let Some(text) = text else { return };
        let mut locator = Locator::new(text);
        for error in errors {
            let span = error.span();
            error.place(locator.locate(span.start), text.get(span.range()));
        }
    }

    /// The same for one error.
    pub(crate) fn located(mut self, text: Option<Text<'_>>) -> Self {
        if let Some(text) = text {
            let span = self.span();
            let location = Location::FIRST.after(text, text.start(), span.start);
            self.place(location, text.get(span.range()));
        }
        self
    }

    /// Gives the error its location, and if it is an ambiguity the text of its span.
    pub(crate) fn place(&mut self, location: Location, text: Option<Text<'_>>) {
        let problem = &mut self.0.problem;
        problem.location = Some(location);
        if let Cause::Ambiguous(_) = problem.cause {
            problem.found = text.map(quote::quoted);
        }
    }

    /// The error without what an action failed with, and that too if its type has been hidden.
    pub(crate) fn into_erased(self) -> (Problem, Option<Erased<E>>) {
        match *self.0 {
            Inner { problem, action_error: Some(ActionError::Erased(error)) } => {
                (problem, Some(error))
            }
            Inner { problem, .. } => (problem, None),
        }
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.0.problem
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.problem.kind()
    }

    /// The token at fault, the alternative whose action failed, or the phrase that is ambiguous.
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
    /// There are none unless the error is a wrong token, or a lack of one.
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

    /// Two alternatives that tie, as they are written, if the input is ambiguous. They are the same
    /// if one alternative can divide the phrase in two ways.
    pub fn alternatives(&self) -> Option<[&'static str; 2]> {
        match self.0.problem.cause {
            Cause::Ambiguous(alternatives) => Some(alternatives),
            _ => None,
        }
    }

    /// What the action failed with, if one did.
    pub fn action_error(&self) -> Option<&E> {
        Some(self.0.action_error.as_ref()?.get())
    }

    /// Gives back what the action failed with, if one did.
    pub fn into_action_error(self) -> Option<E> {
        Some(self.0.action_error?.into_inner())
    }

    /// The error of your own lexer, if it was a `T` and came in a [`KeepError`](crate::KeepError).
    pub fn lexer_error<T: core::error::Error + 'static>(&self) -> Option<&T> {
        self.any_lexer_error()?.downcast_ref()
    }

    /// The error of the reader of [`parse_reader`](crate::Parser::parse_reader), if that has failed.
    #[cfg(feature = "std")]
    pub fn io_error(&self) -> Option<&std::io::Error> {
        self.lexer_error().filter(|_| self.kind() == ErrorKind::Io)
    }

    fn any_lexer_error(&self) -> ErrorSource<'_> {
        match &self.0.problem.cause {
            Cause::Unreadable(Unreadable::Lexer(error)) | Cause::Io(error) => error.original(),
            _ => None,
        }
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

impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.0.action_error {
            Some(error) => error.source(),
            None => self.any_lexer_error(),
        }
    }
}
