//! What is skipped.

use rightmost::grammar;

#[test]
fn whitespace_is_skipped_unless_it_is_a_token() {
    grammar! {
        Text: Vec<&'input str> -> ("a" | "\n" | "\r\n")*;
    }
    let tokens = Grammar.parse(" a\t \n \r \r\n\u{3000}a          \n").unwrap();
    assert_eq!(tokens, ["a", "\n", "\r\n", "a", "\n"]);
}

#[test]
fn a_skip_statement_replaces_the_default() {
    grammar! { struct Nothing; skip; S -> "a" "b"; }
    grammar! { struct Dots; skip r"\.+"; S -> "a" "b"; }
    assert!(Nothing.parse("ab").is_ok() && Nothing.parse("a b").is_err());
    assert!(Dots.parse(".a..b.").is_ok() && Dots.parse("a b").is_err());
}

#[test]
fn runs_of_any_length_are_skipped_exactly() {
    grammar! { S: usize -> "a" => $span.start; }
    for (before, after) in (0..20).flat_map(|before| (0..20).map(move |after| (before, after))) {
        let text = format!("{}a{}", " ".repeat(before), " ".repeat(after));
        assert_eq!(Grammar.parse(&text).unwrap(), before);
    }
}

#[test]
fn only_an_opening_byte_order_mark_is_skipped() {
    grammar! { skip; S: usize -> "a" => $span.start; }
    assert_eq!(Grammar.parse("\u{feff}a").unwrap(), 3);
    assert_eq!(Grammar.parse("a\u{feff}").unwrap_err().span().start, 1);
    assert_eq!(Grammar.parse("\u{feff}\u{feff}a").unwrap_err().span().start, 3);
}
