//! `parse`: its values, its errors and its limit.

use std::num::ParseIntError;

use rightmost::{ErrorKind, Parser, Span, grammar};

grammar! {
    struct Calc;
    type Error = Fault;

    #[label = "a number"]
    token Num: u8 = r"[0-9]+" => $1.parse()?;

    nonassoc "<";
    left "/";

    E: u8 -> E "<" E => u8::from($1 < $3)
           | E "/" E => { if $3 == 0 { return Err(Fault::Zero) } $1 / $3 }
           | "(" E ")"
           | Num;
}

#[derive(Debug, PartialEq)]
enum Fault {
    Zero,
    Number(ParseIntError),
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Zero => f.write_str("division by zero"),
            Self::Number(error) => error.fmt(f),
        }
    }
}

fn message(text: &str) -> String {
    Calc.parse(text).unwrap_err().to_string()
}

#[test]
fn a_syntax_error_says_what_and_where() {
    assert_eq!(message("1 / )"), r#"expected "(" or a number, found ")" at line 1, column 5"#);
    assert_eq!(
        message("(1\r\n/ 2"),
        r#"expected "<", "/" or ")", found end of input at line 2, column 4"#
    );
    assert_eq!(
        message("1 < 2 < 3"),
        r#"expected "/" or end of input, found "<" at line 1, column 7"#
    );
    assert_eq!(Calc.parse("1 / )").unwrap_err().span(), Span::new(4, 5));
}

#[test]
fn a_failed_action_has_the_span_of_its_alternative() {
    let error = Calc.parse("1 < ( (8) / 0 )").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span::new(6, 13)));
    assert_eq!(error.to_string(), "division by zero at line 1, column 7");
    assert_eq!(error.into_action_error(), Some(Fault::Zero));

    let error = Calc.parse("1 / 300 ").unwrap_err();
    assert_eq!(error.span(), Span::new(4, 7));
    assert!(matches!(error.into_action_error(), Some(Fault::Number(_))));
}

#[test]
fn an_inlined_action_fails_with_its_own_span() {
    grammar! {
        S: u8 -> "[" Small "]";
        #[inline]
        Small: u8 -> "#" Digits => $2.parse()?;
        token Digits = r"[0-9]+";
    }
    assert_eq!(Grammar.parse("[ # 30 ]").unwrap(), 30);
    assert_eq!(Grammar.parse("[ # 300 ]").unwrap_err().span(), Span::new(2, 7));
}

#[test]
fn inlined_actions_run_inside_a_shared_one() {
    grammar! {
        struct Counter { actions: u8 }
        S: Vec<u8> -> a:Mark b:Mark? => a.into_iter().chain(b.flatten()).chain([self.count()]).collect();
        #[inline]
        Mark: Option<u8> -> "+" => Some(self.count()) | "-" => None;
    }
    impl Counter {
        fn count(&mut self) -> u8 {
            self.actions += 1;
            self.actions
        }
    }
    assert_eq!(Counter { actions: 0 }.parse("+ +").unwrap(), [1, 2, 3]);
    assert_eq!(Counter { actions: 0 }.parse("-").unwrap(), [1]);
}

#[test]
fn a_macro_in_an_action_may_return() {
    macro_rules! bail {
        ($message:expr) => {
            return Err($message.into())
        };
    }
    grammar! { S -> "a" B; B -> "b" "c" => bail!("no"); }
    assert_eq!(Grammar.parse("a b c").unwrap_err().span(), Span::new(2, 5));
}

#[test]
fn the_limit_on_depth_is_exact() {
    let nested = |depth: usize| "(".repeat(depth) + "1" + &")".repeat(depth);
    // Around the sizes at which the stack grows.
    for limit in 3..140 {
        let mut parser: Parser<Calc> = Calc.parser().max_depth(limit);
        assert_eq!(parser.parse(&nested(limit - 2)), Ok(1));
        assert_eq!(parser.parse(&nested(limit - 1)).unwrap_err().kind(), ErrorKind::TooDeep);
    }
    assert_eq!(Calc.parser().max_depth(0).parse("1").unwrap_err().kind(), ErrorKind::TooDeep);
    assert_eq!(Calc.parser().max_depth(usize::MAX).parse(&nested(200)), Ok(1));

    assert_eq!(Calc.parse(&nested(999_998)), Ok(1));
    assert_eq!(
        message(&nested(1_000_000)),
        "the input nests deeper than the limit of 1000000 symbols at line 1, column 1000001"
    );
}
