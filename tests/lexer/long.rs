//! Texts on which a lexer that recursed would overflow its stack, or that send it far ahead again and
//! again. The tests of growth count the steps of those.

use rightmost::grammar;

fn one_byte(_: &str) -> Option<usize> {
    Some(1)
}

grammar! {
    struct Count;

    skip " ", r"//[^\n]*\n", r"/\*([^*]|\*+[^*/])*\*+/";
    token Word = r"[a-z]+";
    #[scan(one_byte)] token Digit = r"[0-9]+";
    soft Word;

    Tokens: usize -> () => 0
                   | Tokens ("/" | "*" | "a" | "é" | Digit) => $1 + 1
                   | Tokens ":" Word => $1 + 2;
}

#[test]
fn a_million_comments_in_a_row() {
    assert_eq!(Count.parse(&("//\n/**/".repeat(500_000) + "a")).unwrap(), 1);
}

#[test]
fn comments_that_are_never_closed() {
    assert_eq!(Count.parse(&"/*é ".repeat(40_000)).unwrap(), 120_000);
}

#[test]
fn a_long_soft_token_refused_over_and_over() {
    assert_eq!(Count.parse(&"a".repeat(100_000)).unwrap(), 100_000);
}

#[test]
fn a_scanner_that_takes_little_of_a_long_match() {
    assert_eq!(Count.parse(&"1".repeat(100_000)).unwrap(), 100_000);
}
