//! Precedence reaches through templates, inlined rules, groups and options.

use rightmost::grammar;

/// Checks a parser that gives its input back in parentheses.
macro_rules! assert_arithmetic {
    ($parser:expr) => {
        assert_eq!($parser.parse("a + a * a + a").unwrap(), "((a+(a*a))+a)");
        assert_eq!($parser.parse("- a * a").unwrap(), "((-a)*a)");
        assert_eq!($parser.parse("a - a - a").unwrap(), "((a-a)-a)");
        assert_eq!($parser.parse("a ^ a ^ a").unwrap(), "(a^(a^a))");
        assert_eq!($parser.parse("- a ^ a").unwrap(), "(-(a^a))");
    };
}

#[test]
fn through_a_template() {
    grammar! {
        type Value = String;
        left "+" "-"; left "*"; precedence NEG; right "^";
        E -> "a" => $1.into() | Binary<"+"> | Binary<"-"> | Binary<"*"> | Binary<"^"> | Unary<"-">;
        Binary<Op> -> E Op E => format!("({}{}{})", $1, $2, $3);
        Unary<Op> -> #[prec(NEG)] Op E => format!("({}{})", $1, $2);
    }
    assert_arithmetic!(Grammar);
}

#[test]
fn through_an_inlined_rule() {
    grammar! {
        left "+" "-"; left "*"; precedence NEG; right "^";
        E: String -> "a" => $1.into()
                   | E Op E => format!("({}{}{})", $1, $2, $3)
                   | Minus E => format!("(-{})", $2);
        #[inline] Op: char -> "+" => '+' | "-" => '-' | "*" => '*' | "^" => '^';
        #[inline] Minus -> #[prec(NEG)] "-";
    }
    assert_arithmetic!(Grammar);
}

#[test]
fn through_a_group_and_many_options() {
    grammar! {
        left "+" "-"; left "*"; precedence NEG; right "^";
        E: String -> "a" => $1.into()
                   | E ("+" | "-" | "*" | "^") P? Q? R? S? T? E => format!("({}{}{})", $1, $2, $8)
                   | #[prec(NEG)] "-" P? Q? R? S? T? E => format!("(-{})", $7);
        P -> "p"; Q -> "q"; R -> "r"; S -> "s"; T -> "t";
    }
    assert_arithmetic!(Grammar);
    assert_eq!(Grammar.parse("a * p t a + q s a").unwrap(), "((a*a)+a)");
}

#[test]
fn prec_may_name_a_parameter() {
    grammar! {
        left "+"; left "*";
        E: u32 -> "2" => 2 | Marked<"+"> => $1.0 + $1.1 | Marked<"*"> => $1.0 * $1.1;
        Marked<Op>: (u32, u32) -> #[prec(Op)] E Op "." E => ($1, $4);
    }
    assert_eq!(Grammar.parse("2 +. 2 *. 2 +. 2").unwrap(), 8);
}

#[test]
fn on_an_empty_alternative() {
    grammar! {
        precedence THEN; precedence "else";
        S: String -> "x" => $1.into() | "if" S Else => format!("[{}{}]", $2, $3);
        Else: String -> #[prec(THEN)] () => String::new() | "else" S => format!(":{}", $2);
    }
    assert_eq!(Grammar.parse("if if x else x").unwrap(), "[[x:x]]");
}

#[test]
fn the_end_of_input_may_have_a_level() {
    grammar! {
        precedence SHORT; precedence $end;
        S: u8 -> Line;
        Line: u8 -> #[prec(SHORT)] "a" => 1 | "a" $end => 2 | "(" Line ")";
    }
    assert_eq!((Grammar.parse("(a)").unwrap(), Grammar.parse("a").unwrap()), (1, 2));
}

#[test]
fn nonassoc_refuses_a_chain() {
    grammar! { nonassoc "=="; E -> E "==" E | "a"; }
    assert!(Grammar.parse("a == a").is_ok());
    assert_eq!(Grammar.parse("a == a == a").unwrap_err().span().start, 7);
}
