//! What a parser can read: a text, or the tokens of the user's lexer.

mod tape;
mod text;
mod tokens;

pub(crate) use tape::{Cell, Tape};
pub(crate) use text::{TextSource, lexicon_of};
pub(crate) use tokens::Classifier;
pub use tokens::IntoToken;

use crate::Span;
use crate::error::{Error, Refusal, Unreadable};
use crate::grammar::{Language, Semantics, Syntax};
use crate::stack::Settings;
use crate::tables::State;

/// What a grammar's parser takes as input.
///
/// With the built-in lexer that is a `&str`, or a reference to anything that holds one. With
/// `type Token = T` it is any [`IntoIterator`] whose items are [`IntoToken<T>`].
///
/// The trait cannot be implemented outside this crate.
#[diagnostic::on_unimplemented(
    message = "this grammar cannot parse a `{Self}`",
    note = "a grammar reads a `&str`, or with `type Token` an iterator of its tokens"
)]
pub trait Input<'input, G: Semantics<'input>, Lexer = <G as Syntax>::Lexer>: Sized {
    #[doc(hidden)]
    type Source: Source<Token = G::Token>;

    #[doc(hidden)]
    fn into_source(self) -> Self::Source;

    /// Parses by the fastest means, leaving the start rule's value in `values`.
    #[doc(hidden)]
    fn parse(
        self,
        grammar: &mut G,
        values: &mut G::Values,
        settings: Settings,
    ) -> Result<(), Error<G::Error>>;
}

/// The next token, classified.
pub struct Lookahead<T> {
    /// The number of terminals stands for input that is no token of the grammar.
    pub(crate) terminal: usize,
    pub(crate) span: Span,
    /// What [`Semantics::shift`] makes the value from. Only real tokens have it.
    pub(crate) token: Option<T>,
}

/// A stream of tokens. After the last it gives the end of the input, again and again.
pub trait Source {
    /// See [`Semantics::Token`].
    type Token;

    /// The next token. `accepts` tells whether the parser can take a soft one.
    fn next(&mut self, accepts: impl FnMut(usize) -> bool) -> Lookahead<Self::Token>;

    /// Reads the last token again, for a parser that now accepts other soft tokens.
    fn reconsider(&mut self, _last: &mut Lookahead<Self::Token>, _: impl FnMut(usize) -> bool) {}

    /// What is wrong with the last token, if it was none of the grammar's.
    fn unreadable(&self) -> Unreadable;

    /// The whole text, if there is one.
    fn text(&self) -> Option<&str>;

    /// All the tokens, without their values.
    fn tape(&mut self) -> Tape<'_>;

    /// The last token as one that a parser with this stack cannot get past.
    fn refusal<'a>(
        &'a self,
        language: &'static Language,
        stack: &'a [State],
        &Lookahead { terminal, span, .. }: &Lookahead<Self::Token>,
    ) -> Refusal<'a> {
        Refusal {
            language,
            stack,
            terminal,
            span,
            unreadable: self.unreadable(),
            text: self.text(),
        }
    }
}
