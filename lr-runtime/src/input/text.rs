//! Text, read by the built-in lexer.

use core::marker::PhantomData;

use super::{Input, Inspect, Placed, Reader, Seek, Token};
use crate::error::Unreadable;
use crate::grammar::{BuiltIn, Semantics};
use crate::lexer::{Lexeme, Lexer};
use crate::position::Position;
use crate::span::Span;
use crate::tables::{END, Language, Lexicon};

impl<'input, G, S> Input<'input, G, BuiltIn> for &'input S
where
    G: Semantics<'input, Token = &'input str>,
    S: AsRef<str> + ?Sized,
{
    type Reader = TextReader<'input, Option<&'input str>>;
    type Rewindable = TextReader<'input, Position>;

    #[inline(always)]
    fn into_reader(self, max_depth: usize) -> Self::Reader {
        TextReader::new(self.as_ref(), max_depth)
    }

    #[inline(always)]
    fn into_rewindable(self, max_depth: usize) -> Self::Rewindable {
        TextReader::new(self.as_ref(), max_depth)
    }
}

/// The tokens of a text, with values of the type `V`.
pub struct TextReader<'input, V> {
    lexer: Lexer<'input>,
    value: PhantomData<V>,
}

/// What a token of a text can carry.
pub trait TextValue<'input>: Default {
    /// Whether a reader with such values may go back.
    const CAN_GO_BACK: bool = false;

    /// The value of the token that a lexer has just read.
    fn of(lexer: &Lexer<'input>) -> Self;
}

/// An action takes its token's text out of the whole, by the span.
impl<'input> TextValue<'input> for Option<&'input str> {
    #[inline(always)]
    fn of(lexer: &Lexer<'input>) -> Self {
        Some(lexer.text())
    }
}

impl TextValue<'_> for () {
    fn of(_: &Lexer<'_>) {}
}

impl TextValue<'_> for Position {
    const CAN_GO_BACK: bool = true;

    #[inline(always)]
    fn of(lexer: &Lexer<'_>) -> Self {
        lexer.position()
    }
}

impl<'input, V: TextValue<'input>> TextReader<'input, V> {
    #[inline(always)]
    pub(crate) fn new(text: &'input str, max_depth: usize) -> Self {
        Self { lexer: Lexer::new(text, max_depth, V::CAN_GO_BACK), value: PhantomData }
    }

    /// Where the next token will be read from.
    pub(crate) fn next_offset(&self) -> usize {
        self.lexer.position().offset
    }

    /// Whether more text could make of the last token another, which is skipped or accepted.
    pub(crate) fn is_cut_off(
        &mut self,
        language: &Language,
        last: Token,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let last = Lexeme { terminal: last.terminal, start: last.span.start, end: last.span.end };
        self.lexer.is_cut_off(lexicon(language), last, accepts)
    }
}

#[inline(always)]
fn lexicon(language: &Language) -> &'static Lexicon {
    language.lexicon.expect("a grammar that reads text has a lexer")
}

impl<V> Inspect for TextReader<'_, V> {
    fn unreadable(&self) -> Unreadable {
        Unreadable::Text(self.lexer.fault())
    }

    #[inline(always)]
    fn text(&self) -> Option<&str> {
        Some(self.lexer.text())
    }

    fn opening(&self) -> Option<Span> {
        self.lexer.opening()
    }

    fn text_if_cut_off(&self) -> Option<&str> {
        self.text().filter(|_| self.lexer.has_met_end())
    }
}

impl<'input, V: TextValue<'input>> Reader for TextReader<'input, V> {
    type Value = V;

    #[inline(always)]
    fn read(&mut self, language: &Language, accepts: impl FnMut(usize) -> bool) -> Token {
        let Lexeme { terminal, start, end } = self.lexer.next(lexicon(language), accepts);
        Token { terminal, span: Span::new(start, end) }
    }

    #[inline(always)]
    fn value(&mut self) -> V {
        V::of(&self.lexer)
    }

    fn read_again(
        &mut self,
        language: &Language,
        last: Token,
        accepts: impl FnMut(usize) -> bool,
    ) -> Token {
        match self.lexer.unread(lexicon(language), last.span.start) {
            true => self.read(language, accepts),
            false => last,
        }
    }
}

impl Seek for TextReader<'_, Position> {
    fn position(&self) -> Position {
        self.lexer.position()
    }

    fn seek(&mut self, position: Position) {
        self.lexer.seek(position);
    }

    fn read_at(
        &mut self,
        language: &Language,
        position: Position,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> Placed {
        self.seek(position);
        Placed { token: self.read(language, accepts), next: self.position() }
    }

    fn offset(&self, position: Position) -> usize {
        position.offset
    }

    fn insertion_offset(&self, language: &Language, position: Position) -> usize {
        self.lexer.insertion_offset(lexicon(language), position)
    }

    fn insert(
        &mut self,
        language: &Language,
        position: Position,
        terminal: usize,
    ) -> Option<Position> {
        match language.has_context() {
            true => self.lexer.insert(lexicon(language), position, terminal),
            false => Some(position),
        }
    }

    fn delete(
        &mut self,
        language: &Language,
        position: Position,
        Placed { token, next }: Placed,
    ) -> Position {
        match language.has_context() {
            true => self.lexer.delete(lexicon(language), position, token.terminal, next),
            false => next,
        }
    }

    /// The span of a token that never ends is only its opening.
    fn extent(&self, Placed { token, next }: Placed) -> Span {
        if token.span.is_empty() { token.span } else { Span::new(token.span.start, next.offset) }
    }

    /// A comment that only the token ends must go with it, or it would swallow what follows.
    fn deletion(&self, language: &Language, position: Position, placed: Placed) -> Span {
        let is_skipped = |text: &str| {
            Lexer::new(text, usize::MAX, false).next(lexicon(language), |_| true).terminal == END
        };
        let extent = self.extent(placed);
        let skipped = &self.lexer.text()[position.offset..extent.start];
        let swallows =
            !extent.is_empty() && is_skipped(&[skipped, " x"].concat()) && !is_skipped(" x");
        if swallows { Span::new(position.offset, extent.end) } else { extent }
    }
}
