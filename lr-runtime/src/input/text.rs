//! Text, read by the built-in lexer.

use super::{Cell, Input, Lookahead, Source, Tape};
use crate::error::{Error, Unreadable};
use crate::grammar::{BuiltIn, Language, Semantics, Syntax};
use crate::lexer::{Fault, Lexeme, Lexer, Lexicon};
use crate::stack::Settings;
use crate::{Span, fast};

impl<'input, G, S> Input<'input, G, BuiltIn> for &'input S
where
    G: Semantics<'input, Token = &'input str>,
    S: AsRef<str> + ?Sized,
{
    type Source = TextSource<'input>;

    fn into_source(self) -> Self::Source {
        TextSource::new(G::LANGUAGE, self.as_ref())
    }

    #[inline]
    fn parse(
        self,
        grammar: &mut G,
        values: &mut G::Values,
        settings: Settings,
    ) -> Result<(), Error<G::Error>> {
        fast::parse(grammar, values, self.as_ref(), settings)
    }
}

const HAS_LEXICON: &str = "a grammar that reads text has a lexer";

pub(crate) const fn lexicon_of<G: Syntax>() -> &'static Lexicon {
    G::LANGUAGE.lexicon.expect(HAS_LEXICON)
}

/// The tokens of a text. It is not generic, so all grammars share its code.
pub struct TextSource<'input> {
    lexicon: &'static Lexicon,
    text: &'input str,
    lexer: Lexer<'input>,
}

impl<'input> TextSource<'input> {
    pub(crate) fn new(language: &'static Language, text: &'input str) -> Self {
        Self { lexicon: language.lexicon.expect(HAS_LEXICON), text, lexer: Lexer::new(text) }
    }

    fn lexeme(&mut self, accepts: &mut dyn FnMut(usize) -> bool) -> Lexeme {
        self.lexer.next(self.lexicon, accepts)
    }

    /// The first token from an offset on.
    pub(super) fn read(&mut self, offset: usize, accepts: &mut dyn FnMut(usize) -> bool) -> Cell {
        self.lexer.seek(offset);
        let Lexeme { terminal, start, end } = self.lexeme(accepts);
        let never_ends =
            terminal == self.lexicon.terminal_count && self.lexer.fault() == Fault::Unterminated;
        let next = if never_ends { self.text.len() } else { end };
        Cell { terminal, span: Span::new(start, end), next }
    }

    /// Whether more text could make of the last token another, which is skipped or accepted.
    pub(crate) fn is_cut_off(
        &mut self,
        last: &Lookahead<&str>,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let last = Lexeme { terminal: last.terminal, start: last.span.start, end: last.span.end };
        self.lexer.is_cut_off(self.lexicon, last, accepts)
    }
}

impl<'input> Source for TextSource<'input> {
    type Token = &'input str;

    fn next(&mut self, mut accepts: impl FnMut(usize) -> bool) -> Lookahead<Self::Token> {
        let Lexeme { terminal, start, end } = self.lexeme(&mut accepts);
        Lookahead { terminal, span: Span::new(start, end), token: Some(self.text) }
    }

    fn reconsider(
        &mut self,
        last: &mut Lookahead<Self::Token>,
        accepts: impl FnMut(usize) -> bool,
    ) {
        self.lexer.seek(last.span.start);
        *last = self.next(accepts);
    }

    fn unreadable(&self) -> Unreadable {
        Unreadable::Text(self.lexer.fault())
    }

    fn text(&self) -> Option<&str> {
        Some(self.text)
    }

    fn tape(&mut self) -> Tape<'_> {
        Tape::Text(TextSource { lexer: Lexer::new(self.text), ..*self })
    }
}
