//! The wording of one error: labels, explanations, places, and whether more input could help.

use rightmost::{ErrorKind, Location, grammar};

grammar! {
    struct Script;

    #[label = "a name"]
    token Name = r"\p{Alphabetic}+";
    #[label = "a number"]
    token Number = r"[0-9]+(\.[0-9]+)?";
    #[label = "a string"]
    token Plain = r#""[^"]*""#;
    #[label = "a string"]
    token Raw = r"'[^']*'";
    skip r"\s+", r"/\*([^*]|\*+[^*/])*\*+/";

    left "<=";
    left "+";
    left "*" "/";
    right "^";

    Program -> Statement*;
    #[label = "a statement"]
    Statement -> Expr ";" | "pub"? "let" Name "=" Expr ";" | "use" (Plain | Raw) ";" | "{" Statement* "}";
    #[label = "an expression"]
    Expr -> Expr "<=" Expr | Expr "+" Expr | Expr "*" Expr | Expr "/" Expr | Expr "^" Expr
          | "(" Expr ")" | "[" Expr ** "," "]" | Name | Number | Plain;
}

fn message(text: &str) -> String {
    Script.parse(text).unwrap_err().message().to_string()
}

#[test]
fn the_outermost_label_stands_for_the_tokens_that_begin_its_rule() {
    assert_eq!(message("1 + ;"), r#"expected an expression, found ";""#);
    assert_eq!(message("[ ;"), r#"expected an expression or "]", found ";""#);
    assert_eq!(message("1; )"), r#"expected a statement or end of input, found ")""#);
    assert_eq!(message("{ )"), r#"expected a statement or "}", found ")""#);
}

#[test]
fn a_label_is_not_used_inside_its_rule() {
    assert_eq!(message("let 1"), r#"expected a name, found "1""#);
    assert_eq!(message("pub 1"), r#"expected "let", found "1""#);
}

#[test]
fn labels_change_only_the_message() {
    let error = Script.parse("1 + ;").unwrap_err();
    let expected: Vec<_> = error.expected().collect();
    assert_eq!(expected, [r#""(""#, r#""[""#, "a name", "a number", "a string"]);
    assert_eq!(Script.parser().expected("1 +").unwrap(), expected);
}

#[test]
fn a_long_list_gives_way_to_what_may_follow_a_phrase() {
    grammar! {
        struct Long;
        left "+" "-" "*" "/" "%" "&" "|" "^";
        Line -> Sum ";" | "short" Atom ("!" | "?");
        #[label = "an expression"]
        Sum -> Sum ("+" | "-" | "*" | "/" | "%" | "&" | "|" | "^") Sum | Atom;
        #[label = "an operand"]
        Atom -> "x" | Atom "(" Argument ** "," ")" | "[" Sum "]" | "[" Argument "," Argument "]";
        #[label = "an argument"]
        Argument -> Sum | "x" "=" Sum;
    }
    let message = |text| Long.parse(text).unwrap_err().message().to_string();
    assert_eq!(message("x(x + x x"), r#"expected "," or ")" after an expression, found "x""#);
    assert_eq!(message("x(x(x) ;"), r#"expected "," or ")" after an expression, found ";""#);
    assert_eq!(message("[x + x x"), r#"expected "," or "]" after an expression, found "x""#);
    assert_eq!(message("x + x x"), r#"expected ";" after an expression, found "x""#);
    assert_eq!(message("short x x"), r#"expected "!", "?" or "(", found "x""#);
    assert_eq!(Long.parse("x(x x").unwrap_err().expected().len(), 12);
}

#[test]
fn a_shared_label_is_said_once() {
    assert_eq!(message("use 1"), r#"expected a string, found "1""#);
}

#[test]
fn a_prefix_with_an_error_has_no_expectations() {
    let error = Script.parser().expected("1 + + ").unwrap_err();
    assert_eq!(error.to_string(), Script.parse("1 + + ").unwrap_err().to_string());
}

#[test]
fn a_token_is_quoted_short_and_escaped() {
    assert_eq!(message("let \u{1b}"), r#"expected a name, found "\u{1b}""#);
    let long = message(&format!("let {}", "9".repeat(10_000)));
    assert_eq!(long, format!(r#"expected a name, found "{}…""#, "9".repeat(40)));
}

#[test]
fn incomplete_means_that_more_input_could_mend_it() {
    let cases = [
        ("1 +", "2;"),
        ("{ (1\n", "); }"),
        ("1 + \"ab", "\";"),
        ("1.", "5;"),
        ("1 <", "= 2;"),
        ("1 /* 2 ", "*/;"),
        ("pub le", "t x = 1;"),
    ];
    for (text, rest) in cases {
        assert!(Script.parse(text).unwrap_err().is_incomplete(), "{text}");
        assert!(Script.parser().check(text)[0].is_incomplete(), "{text}");
        assert!(Script.parse(&[text, rest].concat()).is_ok(), "{text}");
    }
    for text in ["1 )", "1 \"ab", "1 + 'ab", "1 + <", "pub le ", "1 1 +", "1 #"] {
        assert!(!Script.parse(text).unwrap_err().is_incomplete(), "{text}");
    }
}

#[test]
fn a_rule_that_takes_the_end_does_not_hide_what_else_could_come() {
    grammar! {
        Line -> "x" (";" | $end) | "{" Line "}";
    }
    assert!(Grammar.parse("x").is_ok());
    let error = Grammar.parse("{ x").unwrap_err();
    assert_eq!(error.message().to_string(), r#"expected ";", found end of input"#);
    assert!(error.is_incomplete());
}

#[test]
fn columns_count_characters_and_crlf_is_one_line_end() {
    let places = |text| -> Vec<_> {
        let errors = Script.parser().check(text);
        errors
            .iter()
            .map(|error| error.location().map(|it| (it.line, it.column)).unwrap())
            .collect()
    };
    assert_eq!(places("\u{feff}é + # é;\r\n\r\nαβ + γ # + δ;\n\t#"), [(1, 5), (3, 8), (4, 2)]);

    grammar! {
        Lines -> ("x" "y" "\n")*;
    }
    for text in ["x y\nx\n", "x y\r\nx\r\n"] {
        assert_eq!(
            Grammar.parse(text).unwrap_err().location(),
            Some(Location { line: 2, column: 2 })
        );
    }
}

macro_rules! explained {
    ($test:ident, $algorithm:ident) => {
        #[test]
        fn $test() {
            grammar! {
                #![algorithm($algorithm)]
                token Text = r"'[a-z]*'";

                E -> E "+" T | T;
                T -> F "^" T | F;
                F -> "x" | Text | "(" E ")" | "[" Marks E "]";
                Marks -> () | Marks "!";

                explain "(" E $end => "unclosed";
                explain E "+" _ => "operand";
                explain E "+" ")" => "early";
                explain "x" _ => "after x";
                explain "[" Marks "]" => "empty";
                explain E "x" => "far";
                explain F "x" => "near";
            }
            let message = |text: &str| Grammar.parse(text).unwrap_err().message().to_string();

            // After any reductions, in any context.
            assert_eq!(message("x + [ ( 'a' + 'b'"), "unclosed");
            assert_eq!(message(&format!("({}'a'", "x ^ ".repeat(5000))), "unclosed");
            assert_eq!(message("( [ ]"), "empty");
            // Any token, even one that cannot be read, but an exact one first.
            assert_eq!(message("( x + +"), "operand");
            assert_eq!(message("x + #"), "operand");
            assert_eq!(message("( x + )"), "early");
            assert_eq!(message("( x ("), "after x");
            assert_eq!(message("( x"), "unclosed");
            // The fewest reductions.
            assert_eq!(message("'a' x"), "near");
            // Elsewhere the usual words stand.
            assert_eq!(message("[ 'a'"), r#"expected "+", "^" or "]", found end of input"#);
            assert!(message("x + 'a").starts_with("the input ends inside"));

            let errors = Grammar.parser().check("x + + x + x + ( 'a'");
            let all: Vec<_> = errors.iter().map(ToString::to_string).collect();
            assert_eq!(all, ["operand at line 1, column 5", "unclosed at line 1, column 20"]);
            assert_eq!(errors[1].kind(), ErrorKind::UnexpectedEnd);
            assert_eq!(errors[1].expected().len(), 3);
        }
    };
}

explained!(explanations_under_slr, slr);
explained!(explanations_under_ielr, ielr);
explained!(explanations_under_canonical_lr, lr1);

#[test]
fn an_example_may_start_from_any_entry_and_need_reductions() {
    grammar! {
        pub Item -> "fn" Name Type ";";
        pub Type -> "int" | "[" Type "]";
        Name -> "f";

        explain "fn" "f" Type $end => "no semicolon";
        explain "[" "]" => "no element";
    }
    assert_eq!(Grammar.parse("fn f [int]").unwrap_err().message().to_string(), "no semicolon");
    assert_eq!(Grammar.parse("fn f []").unwrap_err().message().to_string(), "no element");
}
