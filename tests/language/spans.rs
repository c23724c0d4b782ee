//! A span runs from the first token to the last, whatever empty symbols stand beside them.

use std::ops::Range;

use rightmost::{Span, grammar};

fn cut(text: &str, span: Span) -> &str {
    &text[Range::from(span)]
}

#[test]
fn empty_symbols_add_no_whitespace() {
    grammar! {
        type Value = Span;
        pub Last -> "(" OptionLast ")";
        pub First -> "(" OptionFirst ")";
        pub Both -> "(" RuleAround ")";
        OptionLast -> "a" B? => $span;
        OptionFirst -> B? "a" => $span;
        RuleAround -> Maybe "a" Maybe => $span;
        Maybe: () -> () | B;
        B: () -> "b";
    }
    let text = "(  a  )";
    assert_eq!(cut(text, Grammar.last_parser().parse(text).unwrap()), "a");
    assert_eq!(cut(text, Grammar.first_parser().parse(text).unwrap()), "a");
    assert_eq!(cut(text, Grammar.both_parser().parse(text).unwrap()), "a");
    let text = "( b a  )";
    assert_eq!(cut(text, Grammar.both_parser().parse(text).unwrap()), "b a");
}

#[test]
fn of_one_symbol_by_position_or_name() {
    grammar! {
        token Id: Span = r"[a-z]+" => $span;
        S: [Span; 5] -> Id "=" list:Id ** "," ("!" "!")? => [$1, $span(2), $span(list), $span(4), $span];
    }
    let text = " x = a , b ";
    let spans = Grammar.parse(text).unwrap();
    assert_eq!(spans.map(|span| cut(text, span)), ["x", "=", "a , b", "", "x = a , b"]);
}

#[test]
fn among_many_options() {
    grammar! {
        S: [Span; 5] -> "<" Inner "y"? "z"? ">" => [$2.0, $2.1, $span(2), $span(4), $span];
        #[inline] Inner: (Span, Span) -> "a"? "b"? "c"? "d"? "e"? "f"? "g"? => ($span, $span(6));
    }
    for (text, expected) in [
        (" < b  f g  z > ", ["b  f g", "f", "b  f g", "z", "< b  f g  z >"]),
        ("<  a  y >", ["a", "", "a", "", "<  a  y >"]),
        ("<  g  >", ["g", "", "g", "", "<  g  >"]),
        ("<  >", ["", "", "", "", "<  >"]),
    ] {
        assert_eq!(Grammar.parse(text).unwrap().map(|span| cut(text, span)), expected);
    }
}

#[test]
fn a_failed_action_has_the_span_of_its_alternative() {
    grammar! {
        token Digits = r"[0-9]+";
        S: u8 -> "(" Byte ")" | "[" Digits "]" => $2.parse()?;
        #[inline] Byte: u8 -> "#" Digits => $2.parse()?;
    }
    for (text, expected) in [(" ( # 300 ) ", "# 300"), (" [ 300 ] ", "[ 300 ]")] {
        assert_eq!(cut(text, Grammar.parse(text).unwrap_err().span()), expected);
    }
}
