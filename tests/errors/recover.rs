//! Recovery by `error` rules.

use std::cell::Cell;

use rightmost::{ErrorKind, Recovered, grammar};

grammar! {
    struct Sums<'input> { text: &'input str }
    type Value = String;

    token Number: u8 = r"[0-9]+" => $text.parse()?;

    Program -> Statements => $1.trim().to_owned();
    Statements -> () => String::new() | Statements Statement => format!("{} {}", $1, $2);
    Statement -> Sum ";" => format!("{};", $1)
               | "{" Statements "}" => format!("{{{} }}", $2)
               | error ";" => format!("<{}>;", &self.text[$1.range()]);
    Sum -> Sum "+" Term => format!("{}+{}", $1, $3) | Term;
    Term -> Number => $1.to_string()
          | "(" Sum ")"
          | "(" error ")" => format!("[{}]", &self.text[$span.range()]);
}

/// The value, and where each error starts.
fn recover(text: &str) -> (Option<String>, Vec<usize>) {
    let Recovered { value, errors } = Sums { text }.parser().recover(text);
    (value, errors.iter().map(|error| error.span().start).collect())
}

fn recovered(value: &str, errors: &[usize]) -> (Option<String>, Vec<usize>) {
    (Some(value.to_owned()), errors.to_vec())
}

#[test]
fn error_is_the_span_of_the_symbols_and_tokens_dropped() {
    assert_eq!(recover("1; 2 + 3;"), recovered("1; 2+3;", &[]));
    assert_eq!(recover("1;  2 + + 3 4 ; 5;"), recovered("1; <2 + + 3 4>; 5;", &[8]));
    assert_eq!(recover("1;  ; 5;"), recovered("1; <>; 5;", &[4]));
}

#[test]
fn an_empty_rule_is_reduced_to_make_way_for_error() {
    assert_eq!(recover("+ 1; 2;"), recovered("<+ 1>; 2;", &[0]));
    assert_eq!(recover("{ + 1; 2; }"), recovered("{ <+ 1>; 2; }", &[2]));
}

#[test]
fn the_innermost_error_rule_applies() {
    assert_eq!(recover("1 + ( 2 3 ; ) + 4;"), recovered("1+[( 2 3 ; )]+4;", &[8]));
}

#[test]
fn unreadable_text_is_a_wrong_token() {
    assert_eq!(recover("1; é # 2; 3 + 4; 5 #;"), recovered("1; <é # 2>; 3+4; <5 #>;", &[3, 20]));
}

#[test]
fn an_error_within_three_tokens_of_the_last_is_not_reported() {
    assert_eq!(recover("+; 1 1; 2;"), recovered("<+>; <1 1>; 2;", &[0]));
    assert_eq!(recover("+; 1 + ; 2;"), recovered("<+>; <1 +>; 2;", &[0, 7]));
}

#[test]
fn there_is_no_value_if_the_input_ends_first() {
    assert_eq!(recover("1; 2 2 2"), (None, vec![5]));
    assert_eq!(recover("+; 1; 2 +"), (None, vec![0, 9]));
}

#[test]
fn a_failed_action_or_the_depth_limit_ends_the_parse() {
    let kinds = |text| {
        let Recovered { value, errors } = Sums { text }.parser().max_depth(6).recover(text);
        assert_eq!(value, None);
        errors.iter().map(|error| error.kind()).collect::<Vec<_>>()
    };
    assert_eq!(kinds("+; 999; +;"), [ErrorKind::UnexpectedToken, ErrorKind::Action]);
    assert_eq!(kinds("#; ((((((1)))))); +;"), [ErrorKind::Lexical, ErrorKind::TooDeep]);
}

#[test]
fn a_grammar_with_no_error_rule_stops_at_the_first() {
    grammar! {
        List -> "x"*;
    }
    let Recovered { value, errors } = Grammar.parser().recover("x y x y");
    assert_eq!((value, errors.len()), (None, 1));
}

#[test]
fn a_soft_token_is_read_again_after_error() {
    grammar! {
        token Name = r"[a-z]+";
        soft "stop";
        Line: &'input str -> Name "=" Name => $1 | error "stop" Name => $3;
    }
    let Recovered { value, errors } = Grammar.parser().recover("a stop b");
    assert_eq!((value, errors.len()), (Some("b"), 1));
}

#[test]
fn each_value_and_token_is_dropped_once() {
    struct Counted<'a>(&'a Cell<i32>);

    impl<'a> Counted<'a> {
        fn new(alive: &'a Cell<i32>) -> Self {
            alive.set(alive.get() + 1);
            Self(alive)
        }
    }

    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            self.0.set(self.0.get() - 1);
        }
    }

    struct Token<'a>(char, Counted<'a>);

    grammar! {
        type Token = Token<'input>;
        token X: Counted<'input> = Token('x', counted) => counted;
        token "(" = Token('(', _);
        token ")" = Token(')', _);
        token ";" = Token(';', _);

        Items: Vec<Vec<Counted<'input>>> -> Item*;
        Item: Vec<Counted<'input>> -> X "(" X+ ")" ";" => $3 | error ";" => Vec::new();
    }

    for (text, kept) in [("x(xx);x(xx(x;x(x);", 3), ("x(xx);x(x?x", 0), ("x;);;x(x);", 1)] {
        let alive = Cell::new(0);
        let recovered =
            Grammar.parser().recover(text.chars().map(|it| Token(it, Counted::new(&alive))));
        assert_eq!(alive.get(), kept, "{text}");
        drop(recovered);
        assert_eq!(alive.get(), 0, "{text}");
    }
}
