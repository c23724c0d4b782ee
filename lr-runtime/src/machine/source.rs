//! Where the loop gets its tokens.

use core::marker::PhantomData;

use crate::input::{Reader, Token};
use crate::stack::Stack;
use crate::tables::Language;

/// A reader of tokens, or something that stands between one and the loop.
pub(crate) trait Source {
    /// See [`Token::value`].
    type Value;

    /// The next token for a parser with this stack, or `None` to have the loop pause.
    fn next(&mut self, language: &Language, stack: &mut Stack) -> Option<Token<Self::Value>>;

    /// Whether the next token must be read before a reduction that does not depend on it.
    #[inline(always)]
    fn must_be_read(&mut self, _: &Language, _: &mut Stack, _production: usize) -> bool {
        false
    }
}

impl<R: Reader> Source for R {
    type Value = R::Value;

    #[inline(always)]
    fn next(&mut self, language: &Language, stack: &mut Stack) -> Option<Token<R::Value>> {
        Some(read(self, language, stack))
    }
}

/// A reader's next token for a parser with this stack.
#[inline(always)]
pub(crate) fn read<R: Reader>(
    reader: &mut R,
    language: &Language,
    stack: &mut Stack,
) -> Token<R::Value> {
    let table = language.table;
    reader.read(language, move |terminal| stack.accepts(table, terminal))
}

/// The source of a parser that is handed each token as its lookahead.
pub(crate) struct NoMore<V>(PhantomData<V>);

impl<V> NoMore<V> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self(PhantomData)
    }
}

impl<V> Source for NoMore<V> {
    type Value = V;

    #[inline(always)]
    fn next(&mut self, _: &Language, _: &mut Stack) -> Option<Token<V>> {
        None
    }
}
