//! Tokens from the user's lexer.

use alloc::boxed::Box;

use super::buffer::Buffer;
use super::item::Item;
use super::queue::{Queue, Restore};
use super::{Ask, Input, Inspect, IntoToken, Previewable, Reader, Rewindable, Token};
use crate::error::{LexerError, Unreadable};
use crate::grammar::{External, Semantics};
use crate::span::Span;
use crate::tables::{END, Language};

impl<'input, G, I> Input<'input, G, External> for I
where
    G: Semantics<'input>,
    I: IntoIterator<Item: IntoToken<G::Token>>,
{
    type Reader = TokenReader<'input, G, I::IntoIter>;

    #[inline(always)]
    fn into_reader(self, _: usize) -> Self::Reader {
        let (items, classifier) = (self.into_iter(), Classifier::default());
        TokenReader { items, classifier, value: None }
    }

    fn into_rewindable(self, max_depth: usize, grammar: &G) -> impl Rewindable {
        let reader = <Self as Input<'input, G, External>>::into_reader(self, max_depth);
        Buffer::new(reader, |token: Token, value: &Option<_>| {
            token.asked(grammar, value.as_ref(), false)
        })
    }

    #[inline(always)]
    fn into_previewable(self, max_depth: usize) -> impl Previewable<Value = Option<G::Token>> {
        Queue::new(<Self as Input<'input, G, External>>::into_reader(self, max_depth))
    }
}

/// Turns a lexer's items into tokens, one after another.
#[derive(Default)]
pub(crate) struct Classifier {
    /// Where the last item ended.
    pub(crate) end: usize,
    /// The last item that was no token of the grammar, if it was an error.
    error: Option<Box<LexerError>>,
}

impl Classifier {
    /// The token of an item, and its value unless it is an error.
    #[inline(always)]
    pub(crate) fn classify<'input, G: Semantics<'input>>(
        &mut self,
        item: impl IntoToken<G::Token>,
    ) -> (Token, Option<G::Token>) {
        let Item(token, span) = item.into_token(self.end);
        let unknown = G::language().table.terminals();
        self.end = span.end;
        let (terminal, value) = match token {
            Ok(token) => {
                let terminal = G::terminal(&token);
                if terminal >= unknown {
                    self.error = None;
                }
                (terminal, Some(token))
            }
            Err(error) => {
                self.error = Some(error);
                (unknown, None)
            }
        };
        (Token { terminal, span }, value)
    }

    /// The end of the input.
    #[inline(always)]
    pub(crate) fn end(&self) -> Token {
        Token { terminal: END, span: Span::new(self.end, self.end) }
    }
}

impl Inspect for Classifier {
    fn unreadable(&self) -> Unreadable {
        self.error.as_deref().cloned().map_or(Unreadable::Undeclared, Unreadable::Lexer)
    }
}

/// The items of an iterator, as the tokens of `G`.
pub struct TokenReader<'input, G: Semantics<'input>, I> {
    items: I,
    classifier: Classifier,
    /// That of the last token, until it is shifted.
    value: Option<G::Token>,
}

impl<'input, G: Semantics<'input>, I> Inspect for TokenReader<'input, G, I> {
    fn unreadable(&self) -> Unreadable {
        self.classifier.unreadable()
    }
}

impl<'input, G, I> Reader for TokenReader<'input, G, I>
where
    G: Semantics<'input>,
    I: Iterator<Item: IntoToken<G::Token>>,
{
    type Value = Option<G::Token>;

    #[inline(always)]
    fn read(
        &mut self,
        _: &Language,
        _: impl Ask<Self::Value>,
        _: impl FnMut(usize) -> bool,
    ) -> Token {
        let Some(item) = self.items.next() else { return self.classifier.end() };
        let token;
        (token, self.value) = self.classifier.classify::<G>(item);
        token
    }

    #[inline(always)]
    fn value(&mut self) -> Self::Value {
        self.value.take()
    }

    #[inline(always)]
    fn look<T>(&self, at: impl FnOnce(&Self::Value) -> T) -> T {
        at(&self.value)
    }
}

impl<'input, G, I> Restore for TokenReader<'input, G, I>
where
    G: Semantics<'input>,
    I: Iterator<Item: IntoToken<G::Token>>,
{
    fn take_last(&mut self) -> (Self::Value, Option<Box<LexerError>>) {
        (self.value.take(), self.classifier.error.take())
    }

    fn restore(&mut self, value: Self::Value, error: Option<Box<LexerError>>) {
        (self.value, self.classifier.error) = (value, error);
    }
}
