//! Tokens from the user's lexer.

use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Input, Lookahead, Source};
use crate::Span;
use crate::error::{Error, Unreadable};
use crate::grammar::{External, Semantics};
use crate::machine::Machine;
use crate::stack::Settings;
use crate::tables::{END, State};

/// An item from a lexer whose tokens are `T`.
///
/// | Item | Span |
/// |---|---|
/// | `T` | its index, as `i..i + 1` |
/// | `(T, Range<usize>)` | the range |
/// | `(Result<T, E>, Range<usize>)`, as from logos' `spanned()` | the range |
/// | `Result<(usize, T, usize), E>`, as from a lexer for LALRPOP | the offsets; an error sits at the end of the token before |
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

/// A token or the lexer's complaint, and its span.
pub struct Item<T>(Result<T, String>, Span);

impl<T> IntoToken<T> for T {
    #[inline]
    fn into_token(self, previous_end: usize) -> Item<T> {
        Item(Ok(self), Span::new(previous_end, previous_end + 1))
    }
}

impl<T> IntoToken<T> for (T, Range<usize>) {
    #[inline]
    fn into_token(self, _: usize) -> Item<T> {
        Item(Ok(self.0), self.1.into())
    }
}

impl<T, E: Debug> IntoToken<T> for (Result<T, E>, Range<usize>) {
    #[inline]
    fn into_token(self, _: usize) -> Item<T> {
        Item(self.0.map_err(|error| describe(&error)), self.1.into())
    }
}

impl<T, E: Debug> IntoToken<T> for Result<(usize, T, usize), E> {
    #[inline]
    fn into_token(self, previous_end: usize) -> Item<T> {
        match self {
            Ok((start, token, end)) => Item(Ok(token), Span::new(start, end)),
            Err(error) => Item(Err(describe(&error)), Span::new(previous_end, previous_end)),
        }
    }
}

#[cold]
fn describe(error: &dyn Debug) -> String {
    format!("{error:?}")
}

impl<'input, G, I> Input<'input, G, External> for I
where
    G: Semantics<'input>,
    I: IntoIterator<Item: IntoToken<G::Token>>,
{
    type Source = TokenSource<'input, G, I::IntoIter>;

    fn into_source(self) -> Self::Source {
        TokenSource {
            items: self.into_iter().fuse(),
            end: 0,
            complaint: None,
            grammar: PhantomData,
        }
    }

    fn parse(
        self,
        grammar: &mut G,
        values: &mut G::Values,
        settings: Settings,
    ) -> Result<(), Error<G::Error>> {
        let source = <Self as Input<'input, G, External>>::into_source(self);
        Machine::new(settings).parse(grammar, values, source)
    }
}

/// The items of an iterator, as the tokens of `G`.
pub struct TokenSource<'input, G, I> {
    items: Fuse<I>,
    /// Where the last item ended.
    end: usize,
    /// The lexer's error, if the last item was one.
    complaint: Option<String>,
    grammar: PhantomData<fn(&'input ()) -> G>,
}

impl<'input, G, I> Source for TokenSource<'input, G, I>
where
    G: Semantics<'input>,
    I: Iterator<Item: IntoToken<G::Token>>,
{
    type Token = G::Token;

    #[inline]
    fn next(&mut self, _: &[State]) -> Lookahead<G::Token> {
        let Some(item) = self.items.next() else {
            return Lookahead { terminal: END, span: Span::new(self.end, self.end), token: None };
        };
        let Item(token, span) = item.into_token(self.end);
        self.end = span.end;
        match token {
            Ok(token) => {
                self.complaint = None;
                Lookahead { terminal: G::terminal(&token), span, token: Some(token) }
            }
            Err(complaint) => {
                self.complaint = Some(complaint);
                Lookahead { terminal: G::LANGUAGE.table.terminals, span, token: None }
            }
        }
    }

    fn unreadable(&self) -> Unreadable {
        self.complaint.clone().map_or(Unreadable::Undeclared, Unreadable::Lexer)
    }

    fn text(&self) -> Option<&str> {
        None
    }
}
