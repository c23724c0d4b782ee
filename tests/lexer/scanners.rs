//! Tokens that the user's function finishes.

use rightmost::{ErrorKind, grammar};

use crate::complaint;

fn nested_comment(rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (0, 0);
    loop {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
        if depth == 0 {
            return Some(at);
        }
    }
}

/// Returns the number written after the `#`, whatever it is.
fn as_told(rest: &str) -> Option<usize> {
    rest[1..].split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}

grammar! {
    struct Words;

    skip " ";
    #[scan(nested_comment)] skip "/*";
    #[scan(as_told)] token Told = r"#[0-9]+";
    token Word = r"\w+";

    Text: Vec<&'input str> -> (Word | Told | "/" | "*")*;
}

#[test]
fn comments_nest() {
    assert_eq!(Words.parse("a /* b /* é */ c */ / * d/**/").unwrap(), ["a", "/", "*", "d"]);
}

#[test]
fn a_comment_that_never_ends_is_an_error_at_its_opening() {
    let error = Words.parse("a /* b /* c */ d").unwrap_err();
    assert_eq!((error.span().start, error.span().end), (2, 4));
    assert_eq!(error.kind(), ErrorKind::Lexical);
    assert!(error.is_incomplete());
}

#[test]
fn a_scanner_may_lengthen_or_shorten_the_match() {
    assert_eq!(Words.parse("#5 éa #01 #2").unwrap(), ["#5 é", "a", "#", "01", "#2"]);
}

#[test]
fn an_impossible_length_is_an_error() {
    for length in [0, 3, 5, 99, usize::MAX] {
        let text = format!("a #{length}é");
        let (found, message) = complaint(&text, Words.parse(&text));
        assert_eq!(found, format!("#{length}"));
        assert!(message.contains(&format!("length {length} ")), "{message}");
    }
}
