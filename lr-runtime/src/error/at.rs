//! An action's error that says where it lies.

use core::error::Error;
use core::fmt;

use super::BoxError;
use crate::span::Span;

/// An error with a place of its own.
///
/// Where an action fails with one, boxed or not, the parser's error has this span in place of that of
/// the whole alternative.
#[derive(Debug)]
pub struct ErrorAt {
    span: Span,
    error: BoxError,
}

impl ErrorAt {
    /// Places a message, or any standard error.
    #[cold]
    pub fn new(span: Span, error: impl Into<BoxError>) -> Self {
        Self { span, error: error.into() }
    }

    /// The input that is at fault.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The error without its place.
    pub fn into_inner(self) -> BoxError {
        self.error
    }
}

impl fmt::Display for ErrorAt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl Error for ErrorAt {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.error.source()
    }
}
