//! The tokens of a text, for a highlighter.

use core::fmt;
use core::iter::FusedIterator;

use crate::grammar::{BuiltIn, Syntax};
use crate::input::{Reader, TextReader, Token, unasked};
use crate::machine::{self, Given, Ignore};
use crate::span::Span;
use crate::stack::{Settings, Stack};
use crate::tables::{END, Language};
use crate::text::TextType;

/// Gives a grammar that reads text of the type `T` the method [`tokens`](Self::tokens).
///
/// `grammar!` brings this into scope where it stands. Elsewhere, `use rightmost::Tokenize`. It is a trait
/// so that the struct may have a method of its own by that name.
pub trait Tokenize<T: TextType + ?Sized = str>: Syntax<Lexer = BuiltIn<T>> {
    /// The tokens of any text, as the start rule would read them. No action runs.
    ///
    /// ```
    /// rightmost::grammar! {
    ///     token Number = r"[0-9]+";
    ///     Sum -> Number ++ "+";
    /// }
    ///
    /// let tokens = Grammar.tokens("1 + 23").map(|token| (token.name(), token.span().range()));
    /// assert!(tokens.eq([("Number", 0..1), ("\"+\"", 2..3), ("Number", 4..6)]));
    /// assert_eq!(Grammar.tokens("1 + 23").with_skipped().count(), 5);
    /// ```
    fn tokens<'input>(&self, text: &'input T) -> Tokens<'input> {
        let (language, max_depth) = (Self::language(), usize::MAX);
        Tokens {
            language,
            reader: TextReader::new(text.erase(), (), max_depth),
            stack: Stack::new(language.table, Settings { entry: 0, max_depth }),
            read: read::<Self>,
            ahead: None,
            covered: 0,
            gives_skipped: false,
        }
    }
}

impl<T: TextType + ?Sized, G: Syntax<Lexer = BuiltIn<T>> + ?Sized> Tokenize<T> for G {}

/// An iterator over the tokens of a text. [`Tokenize::tokens`] makes one.
#[must_use]
pub struct Tokens<'input> {
    language: &'static Language,
    reader: TextReader<'input, ()>,
    /// A parser that follows the tokens and passes over wrong ones, for the lexer to ask.
    stack: Stack,
    read: fn(&mut TextReader<'_, ()>, &mut Stack) -> Token,
    /// A token that has been read and not given.
    ahead: Option<Token>,
    /// The end of the last item.
    covered: usize,
    gives_skipped: bool,
}

/// A token, skipped text or unreadable text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    kind: Kind,
    name: &'static str,
    span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Token,
    Skipped,
    Invalid,
}

impl Lexeme {
    /// The name of the token as an error or a tree has it, `invalid input` if the text is no token, and
    /// nothing if it is skipped.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Where it is. `Indent`, `Dedent` and inserted tokens are empty.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Whether it is skipped text, such as spaces and comments.
    pub fn is_skipped(&self) -> bool {
        self.kind == Kind::Skipped
    }

    /// Whether it is text that the lexer cannot read.
    pub fn is_invalid(&self) -> bool {
        self.kind == Kind::Invalid
    }
}

impl Tokens<'_> {
    /// Also gives the skipped text between tokens, each gap as one item, so that the items cover the text.
    pub fn with_skipped(self) -> Self {
        Self { gives_skipped: true, ..self }
    }
}

fn read<G: Syntax + ?Sized>(reader: &mut TextReader<'_, ()>, stack: &mut Stack) -> Token {
    let language = G::language();
    let mut token =
        reader.read(language, unasked, |terminal| stack.accepts(language.table, terminal));
    if language.lexicon.is_some_and(|lexicon| lexicon.asks_parser())
        && token.terminal != END
        && stack.accepts(language.table, token.terminal)
    {
        let source = &mut Given { value: (), waits: |_| false };
        machine::run(G::language, stack, source, &mut Ignore::<()>::new(), Some(token));
    }
    if token.terminal == language.table.terminals() {
        token.span.end = reader.next_offset();
    }
    token
}

impl Iterator for Tokens<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let Self { language, reader, stack, read, ahead, covered, gives_skipped } = self;
        let Token { terminal, span } = *ahead.get_or_insert_with(|| read(reader, stack));
        let lexeme = if *gives_skipped && *covered < span.start {
            Lexeme { kind: Kind::Skipped, name: "", span: Span::new(*covered, span.start) }
        } else if terminal == END {
            return None;
        } else {
            *ahead = None;
            let kind =
                if terminal < language.table.terminals() { Kind::Token } else { Kind::Invalid };
            Lexeme { kind, name: language.token_name(terminal), span }
        };
        *covered = lexeme.span.end;
        Some(lexeme)
    }
}

impl FusedIterator for Tokens<'_> {}

impl fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}
