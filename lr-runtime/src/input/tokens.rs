//! Tokens from the user's lexer.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use super::{Input, Lookahead, Source, Tape};
use crate::Span;
use crate::error::{Error, Unreadable, shortened};
use crate::grammar::{External, Semantics};
use crate::machine::Machine;
use crate::stack::Settings;
use crate::tables::END;

/// How many characters of a lexer's error are kept. It may quote a token of any length.
const MAX_COMPLAINT: usize = 200;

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
    shortened(&format!("{error:?}"), MAX_COMPLAINT)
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
            classifier: Classifier::default(),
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

/// Turns items into lookaheads, one after another.
#[derive(Default)]
pub(crate) struct Classifier {
    /// Where the last item ended.
    end: usize,
    /// The lexer's error, if the last item was one.
    complaint: Option<String>,
}

impl Classifier {
    #[inline]
    pub(crate) fn classify<'input, G: Semantics<'input>>(
        &mut self,
        item: impl IntoToken<G::Token>,
    ) -> Lookahead<G::Token> {
        let Item(token, span) = item.into_token(self.end);
        self.end = span.end;
        match token {
            Ok(token) => {
                self.complaint = None;
                Lookahead { terminal: G::terminal(&token), span, token: Some(token) }
            }
            Err(complaint) => {
                self.complaint = Some(complaint);
                Lookahead { terminal: G::language().table.terminals, span, token: None }
            }
        }
    }

    /// The end of the input.
    #[inline]
    pub(crate) fn end<T>(&self) -> Lookahead<T> {
        Lookahead { terminal: END, span: Span::new(self.end, self.end), token: None }
    }

    pub(crate) fn unreadable(&self) -> Unreadable {
        self.complaint.clone().map_or(Unreadable::Undeclared, Unreadable::Lexer)
    }
}

/// The items of an iterator, as the tokens of `G`.
pub struct TokenSource<'input, G, I> {
    items: Fuse<I>,
    classifier: Classifier,
    grammar: PhantomData<fn(&'input ()) -> G>,
}

impl<'input, G, I> Source for TokenSource<'input, G, I>
where
    G: Semantics<'input>,
    I: Iterator<Item: IntoToken<G::Token>>,
{
    type Token = G::Token;

    #[inline]
    fn next(&mut self, _: impl FnMut(usize) -> bool) -> Lookahead<G::Token> {
        match self.items.next() {
            Some(item) => self.classifier.classify::<G>(item),
            None => self.classifier.end(),
        }
    }

    fn unreadable(&self) -> Unreadable {
        self.classifier.unreadable()
    }

    fn text(&self) -> Option<&str> {
        None
    }

    fn tape(&mut self) -> Tape<'_> {
        let (mut tokens, mut complaints) = (Vec::new(), Vec::new());
        while tokens.last().is_none_or(|&(terminal, _)| terminal != END) {
            let Lookahead { terminal, span, .. } = self.next(|_| true);
            complaints.extend(self.classifier.complaint.take().map(|it| (tokens.len(), it)));
            tokens.push((terminal, span));
        }
        Tape::Tokens { tokens, complaints }
    }
}
