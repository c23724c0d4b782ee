//! A grammar's lexer alone, against logos on the same tokens.
//!
//! Each must find the kind and the span of every token. No text is converted.

use std::hint::black_box;
use std::mem::discriminant;

use logos::Logos;
use rightmost::__private::{BuiltIn, Lexer, Syntax, Text, TextType};
use suite::Failure;
use suite::input::Input;
use suite::names::{LOGOS, RIGHTMOST};
use suite::race::Track;

/// A grammar with the built-in lexer.
pub trait Scanned: Syntax {
    /// A string as the type of text that it reads.
    fn text(text: &str) -> Text<'_>;
}

impl<G: Syntax<Lexer = BuiltIn<T>>, T: TextType + ?Sized> Scanned for G
where
    str: AsRef<T>,
{
    fn text(text: &str) -> Text<'_> {
        text.as_ref().erase()
    }
}

pub fn race<'a, G: Scanned, T: Logos<'a, Source = str, Extras = ()>>(
    track: &mut Track,
    input: &'a Input,
) -> Result<(), Failure> {
    track.race_parsers(
        &format!("lexer/{}", input.name),
        input,
        &[(RIGHTMOST, &by_rightmost::<G>), (LOGOS, &by_logos::<T>)],
    )
}

/// A checksum of the tokens' spans.
#[derive(Default, PartialEq)]
pub struct Digest(usize);

impl Digest {
    pub fn add(&mut self, start: usize, end: usize) {
        self.0 = self.0.rotate_left(1).wrapping_add(start ^ end << 1);
    }
}

pub fn by_rightmost<G: Scanned>(text: &str) -> Option<Digest> {
    let lexicon = G::language().lexicon?;
    let (mut lexer, mut digest) = (Lexer::new(G::text(text), usize::MAX, false), Digest::default());
    loop {
        let lexeme = lexer.next(lexicon, |_| true);
        match lexeme.terminal {
            0 => return Some(digest),
            terminal if terminal == lexicon.terminal_count => return None,
            terminal => black_box(terminal),
        };
        digest.add(lexeme.start, lexeme.end);
    }
}

fn by_logos<'a, T: Logos<'a, Source = str, Extras = ()>>(text: &'a str) -> Option<Digest> {
    let mut digest = Digest::default();
    for (token, span) in T::lexer(text).spanned() {
        black_box(discriminant(&token.ok()?));
        digest.add(span.start, span.end);
    }
    Some(digest)
}

/// The tokens of a text in the form that LALRPOP takes.
pub fn triples<'a, T: Logos<'a, Source = str, Extras = ()>>(
    text: &'a str,
) -> impl Iterator<Item = Result<(usize, T, usize), T::Error>> {
    T::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
