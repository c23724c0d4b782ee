//! The forms in which the user's lexer may yield its tokens.

use alloc::boxed::Box;
use core::fmt::Debug;
use core::ops::Range;

use crate::error::LexerError;
use crate::span::Span;

/// An item from a lexer whose tokens are `T`.
///
/// | Item | Span |
/// |---|---|
/// | `T` | its index, as `i..i + 1` |
/// | `(T, Range<usize>)` | the range |
/// | `(Result<T, E>, Range<usize>)`, as from logos' `spanned()` | the range |
/// | `Result<(usize, T, usize), E>`, as from a lexer for LALRPOP | the offsets; an error sits at the end of the token before |
///
/// Of the error `E` only its `Debug` text is kept, unless the item is in a [`KeepError`].
///
/// The trait cannot be implemented outside this crate.
#[diagnostic::on_unimplemented(
    message = "a lexer of `{T}` cannot yield `{Self}`",
    note = "it may yield `T`, `(T, Range<usize>)`, `(Result<T, E>, Range<usize>)` or `Result<(usize, T, usize), E>`"
)]
pub trait IntoToken<T> {
    /// Takes the item apart, given where the one before ended.
    #[doc(hidden)]
    fn into_token(self, previous_end: usize) -> Item<T>;
}

/// A token or the lexer's error, and its span.
pub struct Item<T>(pub(super) Result<T, Box<LexerError>>, pub(super) Span);

impl<T> Item<T> {
    #[inline(always)]
    fn spanned<E>(
        (token, range): (Result<T, E>, Range<usize>),
        keep: impl FnOnce(E) -> Box<LexerError>,
    ) -> Self {
        Self(token.map_err(keep), range.into())
    }

    #[inline(always)]
    fn triple<E>(
        item: Result<(usize, T, usize), E>,
        previous_end: usize,
        keep: impl FnOnce(E) -> Box<LexerError>,
    ) -> Self {
        match item {
            Ok((start, token, end)) => Self(Ok(token), Span::new(start, end)),
            Err(error) => Self(Err(keep(error)), Span::new(previous_end, previous_end)),
        }
    }
}

#[cold]
fn described(error: impl Debug) -> Box<LexerError> {
    Box::new(LexerError::described(&error))
}

impl<T> IntoToken<T> for T {
    #[inline(always)]
    fn into_token(self, previous_end: usize) -> Item<T> {
        Item(Ok(self), Span::new(previous_end, previous_end + 1))
    }
}

impl<T> IntoToken<T> for (T, Range<usize>) {
    #[inline(always)]
    fn into_token(self, _: usize) -> Item<T> {
        Item(Ok(self.0), self.1.into())
    }
}

impl<T, E: Debug> IntoToken<T> for (Result<T, E>, Range<usize>) {
    #[inline(always)]
    fn into_token(self, _: usize) -> Item<T> {
        Item::spanned(self, described)
    }
}

impl<T, E: Debug> IntoToken<T> for Result<(usize, T, usize), E> {
    #[inline(always)]
    fn into_token(self, previous_end: usize) -> Item<T> {
        Item::triple(self, previous_end, described)
    }
}

#[cfg(target_has_atomic = "ptr")]
pub use keep::KeepError;

#[cfg(target_has_atomic = "ptr")]
mod keep {
    use core::error::Error;

    use super::{Box, IntoToken, Item, LexerError, Range};

    /// An item from a lexer that can fail, whose error comes back as it is.
    ///
    /// [`Error::lexer_error`](crate::Error::lexer_error) and `source` then give that error, and the
    /// message quotes its `Display` text.
    ///
    /// ```
    /// use std::io;
    ///
    /// rightmost::grammar! {
    ///     type Token = char;
    ///     token "a" = 'a';
    ///     Letters -> "a"+;
    /// }
    ///
    /// let items = [Ok((0, 'a', 1)), Err(io::Error::from(io::ErrorKind::TimedOut))];
    /// let error = Grammar.parse(items.map(rightmost::KeepError)).unwrap_err();
    /// assert_eq!(error.lexer_error::<io::Error>().unwrap().kind(), io::ErrorKind::TimedOut);
    /// assert_eq!(error.to_string(), "invalid token (timed out) at offset 1");
    /// ```
    #[derive(Clone, Copy, Debug)]
    pub struct KeepError<I>(pub I);

    #[cold]
    fn kept(error: impl Error + Send + Sync + 'static) -> Box<LexerError> {
        Box::new(LexerError::kept(error))
    }

    impl<T, E> IntoToken<T> for KeepError<(Result<T, E>, Range<usize>)>
    where
        E: Error + Send + Sync + 'static,
    {
        #[inline(always)]
        fn into_token(self, _: usize) -> Item<T> {
            Item::spanned(self.0, kept)
        }
    }

    impl<T, E> IntoToken<T> for KeepError<Result<(usize, T, usize), E>>
    where
        E: Error + Send + Sync + 'static,
    {
        #[inline(always)]
        fn into_token(self, previous_end: usize) -> Item<T> {
            Item::triple(self.0, previous_end, kept)
        }
    }
}
