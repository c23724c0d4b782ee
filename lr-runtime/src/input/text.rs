//! Text, read by the built-in lexer.

use super::{Input, Lookahead, Source};
use crate::error::{Error, Unreadable};
use crate::grammar::{BuiltIn, Language, Semantics, Syntax};
use crate::lexer::{Lexer, Lexicon};
use crate::stack::Settings;
use crate::tables::{State, Table};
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
    language: &'static Language,
    text: &'input str,
    lexer: Lexer<'input>,
}

impl<'input> TextSource<'input> {
    pub(crate) fn new(language: &'static Language, text: &'input str) -> Self {
        Self { language, text, lexer: Lexer::new(text) }
    }
}

impl<'input> Source for TextSource<'input> {
    type Token = &'input str;

    fn next(&mut self, stack: &[State]) -> Lookahead<Self::Token> {
        let Language { table, lexicon, .. } = *self.language;
        let accepts = |terminal| table.accepts(stack, terminal);
        let lexeme = self.lexer.next(lexicon.expect(HAS_LEXICON), accepts);
        let span = Span::new(lexeme.start, lexeme.end);
        Lookahead { terminal: lexeme.terminal, span, token: Some(self.text) }
    }

    fn unreadable(&self) -> Unreadable {
        Unreadable::Text(self.lexer.fault())
    }

    fn text(&self) -> Option<&str> {
        Some(self.text)
    }
}
