//! The user's lexer, in each shape of iterator.

use std::ops::Range;

use logos::Logos;
use rightmost::{ErrorKind, Span, grammar};

/// Neither `Clone` nor `Copy`.
#[derive(Logos, Debug)]
#[logos(skip " +")]
enum Tok<'a> {
    #[token("+")]
    Plus,
    #[token("plus")]
    PlusWord,
    #[token("?")]
    Undeclared,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(u8),
    #[regex("[a-z]+")]
    Word(&'a str),
    #[regex("'[a-z]*'", |lexer| lexer.slice().trim_matches('\'').to_owned())]
    Quoted(String),
}

grammar! {
    struct Join;
    type Token = Tok<'input>;
    token "+" = Tok::Plus | Tok::PlusWord;
    token "nil" = Tok::Word("nil");
    token Small: u8 = Tok::Num(n) if n < 10 => n;
    #[label = "a word"]
    token Word: &'input str = Tok::Word(word) => word;
    token Quoted: String = Tok::Quoted(text) => text;

    S: (String, Span) -> Part ++ "+" => ($1.concat(), $span);
    Part: String -> Small => $1.to_string() | Word => $1.into() | Quoted | "nil" => String::new();
}

fn spanned(text: &str) -> impl Iterator<Item = (Tok<'_>, Range<usize>)> {
    Tok::lexer(text).spanned().map(|(token, range)| (token.unwrap(), range))
}

const TEXT: &str = " 1 + ab plus 'c' + nil ";

#[test]
fn bare_tokens_are_spanned_by_index() {
    let bare = |text| spanned(text).map(|(token, _)| token).collect::<Vec<_>>();
    assert_eq!(Join.parse(bare(TEXT)).unwrap(), ("1abc".into(), Span::from(0..7)));
    assert_eq!(Join.parse(bare("1 + + 2")).unwrap_err().span(), Span::from(2..3));
}

#[test]
fn tokens_with_ranges() {
    assert_eq!(Join.parse(spanned(TEXT)).unwrap(), ("1abc".into(), Span::from(1..22)));
    assert_eq!(Join.parse(spanned("1 + + 2")).unwrap_err().span(), Span::from(4..5));
    assert!(Join.parse(spanned("1 +")).unwrap_err().is_incomplete());
}

#[test]
fn results_with_ranges_as_from_logos() {
    assert_eq!(Join.parse(Tok::lexer(TEXT).spanned()).unwrap(), ("1abc".into(), Span::from(1..22)));
    let error = Join.parse(Tok::lexer("1 + 999").spanned()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexical, Span::from(4..7)));
}

#[test]
fn triples_as_for_lalrpop() {
    #[derive(Debug)]
    struct Garbled;
    let triples = |text| {
        let tokens = Tok::lexer(text).spanned();
        tokens.map(|(token, range)| {
            token.map(|it| (range.start, it, range.end)).map_err(|()| Garbled)
        })
    };
    assert_eq!(Join.parse(triples(TEXT)).unwrap(), ("1abc".into(), Span::from(1..22)));
    let error = Join.parse(triples("1 +  999")).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexical, Span::from(3..3)));
    assert!(error.to_string().contains("Garbled"), "{error}");
}

#[test]
fn a_token_that_no_pattern_matches_is_a_syntax_error() {
    for (text, range) in [("1 + ?", 4..5), ("1 + 10", 4..6)] {
        let error = Join.parse(spanned(text)).unwrap_err();
        assert_eq!(error.span(), Span::from(range));
        assert!(error.expected().any(|name| name == "a word"));
    }
}
