//! Text, read by the built-in lexer.

use core::marker::PhantomData;

use super::{Input, Inspect, Placed, Reader, Rewindable, Seek, Token};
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

    #[inline(always)]
    fn into_reader(self, max_depth: usize) -> Self::Reader {
        TextReader::new(self.as_ref(), max_depth)
    }

    #[inline(always)]
    fn into_rewindable(self, max_depth: usize, grammar: &G) -> impl Rewindable {
        let text = self.as_ref();
        let ask = move |token: Token| token.asked(grammar, Some(&text), false);
        TextReader::<Position, _> {
            lexer: Lexer::new(text, max_depth, true),
            ask,
            value: PhantomData,
        }
    }
}

/// The tokens of a text, with values of the type `V`.
pub struct TextReader<'input, V, A = ()> {
    lexer: Lexer<'input>,
    ask: A,
    value: PhantomData<V>,
}

/// What asks the guards of each token as it is read, if anything does.
pub trait Ask {
    /// The token with their answer.
    fn ask(&self, token: Token) -> Token;
}

impl Ask for () {
    #[inline(always)]
    fn ask(&self, token: Token) -> Token {
        token
    }
}

impl<F: Fn(Token) -> Token> Ask for F {
    #[inline(always)]
    fn ask(&self, token: Token) -> Token {
        self(token)
    }
}

/// What a token of a text can carry.
pub trait TextValue<'input>: Default {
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
    #[inline(always)]
    fn of(lexer: &Lexer<'_>) -> Self {
        lexer.position()
    }
}

impl<'input, V> TextReader<'input, V> {
    /// A reader that never goes back.
    #[inline(always)]
    pub(crate) fn new(text: &'input str, max_depth: usize) -> Self {
        Self { lexer: Lexer::new(text, max_depth, false), ask: (), value: PhantomData }
    }

    /// Where the next token will be read from.
    pub(crate) fn next_offset(&self) -> usize {
        self.lexer.position().offset
    }
}

#[inline(always)]
fn lexicon(language: &Language) -> &'static Lexicon {
    language.lexicon.expect("a grammar that reads text has a lexer")
}

impl<V, A> Inspect for TextReader<'_, V, A> {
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

impl<'input, V: TextValue<'input>, A: Ask> Reader for TextReader<'input, V, A> {
    type Value = V;

    #[inline(always)]
    fn read(&mut self, language: &Language, mut accepts: impl FnMut(usize) -> bool) -> Token {
        let table = language.table;
        let accepts = move |terminal| accepts(table.with_guards(terminal));
        let Lexeme { terminal, start, end } = self.lexer.next(lexicon(language), accepts);
        self.ask.ask(Token { terminal: table.with_guards(terminal), span: Span::new(start, end) })
    }

    #[inline(always)]
    fn value(&mut self) -> V {
        V::of(&self.lexer)
    }

    #[inline(always)]
    fn look<T>(&self, at: impl FnOnce(&V) -> T) -> T {
        at(&V::of(&self.lexer))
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

    #[inline(always)]
    fn for_prefix(self) -> Self {
        Self { lexer: self.lexer.for_prefix(), ..self }
    }

    fn inserted_before(&self, language: &Language, terminal: usize) -> Option<usize> {
        self.lexer.inserted_before(lexicon(language), terminal)
    }
}

impl<A: Ask> Seek for TextReader<'_, Position, A> {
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
            true => self.lexer.delete(
                lexicon(language),
                position,
                language.table.base(token.terminal),
                next,
            ),
            false => next,
        }
    }

    #[inline(always)]
    fn read_skip(&mut self, language: &Language) -> Option<usize> {
        self.lexer.next_skip(lexicon(language))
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
