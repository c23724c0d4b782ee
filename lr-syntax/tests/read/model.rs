//! What the model holds: productions, stacks, entry points and warnings.

use lr_core::Algorithm;
use lr_core::check::Lint;

use crate::{model, read, titles};

fn productions(text: &str) -> Vec<String> {
    let grammar = model(text).grammar;
    grammar.productions().take(grammar.rule_count()).map(|id| grammar.show_production(id)).collect()
}

fn stacks(text: &str) -> Vec<String> {
    model(text).stacks.iter().map(|ty| ty.to_string().replace(' ', "")).collect()
}

#[test]
fn a_repetition_is_one_shared_left_recursive_rule() {
    assert_eq!(
        productions(r#"S -> "a"* "b" | "c" "a"+;"#),
        [
            r#"S -> "a"+ "b""#,
            r#"S -> "b""#,
            r#"S -> "c" "a"+"#,
            r#""a"+ -> "a""#,
            r#""a"+ -> "a"+ "a""#
        ]
    );
}

#[test]
fn productions_keep_the_order_of_the_source() {
    assert_eq!(productions("A -> B; B -> (); A -> B B;"), ["A -> B", "B -> ()", "A -> B B"]);
}

#[test]
fn spans_do_not_change_the_productions() {
    let symbols = r#"S -> "a"? "b"? "c"? "d"? "e"? "f"?"#;
    assert_eq!(
        productions(&format!("{symbols};")),
        productions(&format!("{symbols} => f($span, $span(6));"))
    );
}

#[test]
fn spelled_out_productions_know_their_alternative() {
    let grammar = model(r#"S -> Call<"f">; Call<F> -> F "(" S ** "," ")";"#).grammar;
    let origin = grammar.production(lr_core::ProductionId::new(1)).origin.as_ref().unwrap();
    assert_eq!(&*origin.written, r#"Call<"f"> -> "f" "(" S ** "," ")""#);
}

#[test]
fn only_values_that_are_read_have_a_stack() {
    let tokens = r#"token Id = r"[a-z]+"; token Num: u8 = r"[0-9]" => 0;"#;
    assert_eq!(stacks(&format!("{tokens} S -> Id* Num+;")), ["u8"]);
    assert_eq!(
        stacks(&format!("{tokens} S -> Id* Num+ => f($2);")),
        ["u8", "::rightmost::__private::Vec<u8>"]
    );
    assert_eq!(stacks(r#"S: u8 -> "a" => f($1) | T; T: u8 -> "b" => 0;"#), ["u8"]);
    assert_eq!(stacks(r#"#![ignore_case] S -> "a" => f($1);"#), ["&'input::core::primitive::str"]);
}

#[test]
fn statement_words_are_not_reserved() {
    let text = r#"left -> token skip; token: u8 -> "x" => 0; skip -> type<soft>; type<X> -> X; soft -> pub; pub -> struct "y"; struct -> "z";"#;
    assert_eq!(productions(text).len(), 7);
}

#[test]
fn a_literal_that_only_has_a_level_is_no_token() {
    let model = model(r#"precedence "neg"; S -> #[prec("neg")] "-";"#);
    assert_eq!((model.grammar.terminal_count(), model.lexer.unwrap().rules.len()), (2, 1));
}

#[test]
fn a_faulty_grammar_keeps_its_entry_points() {
    let header =
        read("pub struct P { x: } pub JSONValue: u8 -> ?; pub TypeExpr -> Missing;").header;
    let methods: Vec<_> =
        header.entries.iter().map(|entry| entry.method.as_ref().unwrap().to_string()).collect();
    assert_eq!(header.item.ident, "P");
    assert_eq!(methods, ["json_value_parser", "type_expr_parser"]);
    assert_eq!(header.entries[0].ty.to_string(), "u8");
}

#[test]
fn options_reach_the_check() {
    let options =
        model(r#"#![algorithm(slr)] #![expect_conflicts(reduce_reduce = 2)] S -> "a";"#).options();
    let counts = options.expected.unwrap();
    assert_eq!(
        (options.algorithm, counts.shift_reduce, counts.reduce_reduce),
        (Algorithm::Slr, 0, 2)
    );
}

#[test]
fn warnings_are_allowed_by_statement_or_for_the_grammar() {
    let count = |text: &str| {
        let model = model(text);
        titles(text).len() + model.check(&model.options()).diagnostics.len()
    };
    for (lint, statement) in [
        ("unreachable_rule", r#"T -> "a";"#),
        ("unreachable_rule", "T<X> -> X;"),
        ("unreachable_rule", r#"#[inline] T -> "a";"#),
        ("unused_token", r#"token T = "t";"#),
        ("useless_precedence", "left LEVEL;"),
        ("useless_precedence", r#"left "a";"#),
    ] {
        assert_eq!(count(&format!(r#"S -> "a"; {statement}"#)), 1, "{statement}");
        assert_eq!(count(&format!(r#"#[allow({lint})] S -> "a"; {statement}"#)), 1, "{statement}");
        assert_eq!(count(&format!(r#"S -> "a"; #[allow({lint})] {statement}"#)), 0, "{statement}");
        assert_eq!(count(&format!(r#"S -> "a"; {statement} #![allow({lint})]"#)), 0, "{statement}");
    }
}

#[test]
fn an_untyped_rule_is_named_where_its_value_is_wanted() {
    let warnings = |rule: &str| {
        titles(&format!(r#"token N: u8 = r"[0-9]" => 1; {rule}; T -> N; Mark -> "!";"#))
    };
    for rule in [
        r#"S: u8 -> T "+" T => $1 + $3"#,
        "S -> t:T => self.push(t)",
        "S: u8 -> T",
        r#"S: u8 -> "(" T ")" Mark"#,
        "S: (u8, u8) -> N T",
        "S: (u8, (u8, u8), u8) -> T P; P: (u8, u8) -> N N",
        r#"S: Vec<u8> -> T ** ",""#,
        r#"S: u8 -> ("-" T)? => $1.unwrap_or(0)"#,
        "S: u8 -> all:T+ => all.iter().sum()",
        "S -> T; T -> N N => $1 * $2",
        "S -> T; T -> n:N N => n",
        r#"S -> T; T -> "a" => Expr::Leaf($1)"#,
    ] {
        assert_eq!(warnings(rule), ["`T` has no type, so its value is `()`"], "{rule}");
    }
    for rule in [
        "S -> T T",
        "S -> N => *self.sum += $1 - 1 | N N => if $1 - 1 > 0 { f() } | () => return Err(e)",
        "S: u8 -> N T",
        "S: (u8, u8) -> T* P; P: (u8, u8) -> N N",
        "S: u8 -> T => 1",
        "S: usize -> t:T => $span(t).end",
        "S: usize -> T* rest:(Mark T)? => $1.len() + usize::from(rest.is_some())",
        "S: u8 -> Mark? => $1.map_or(0, |()| 1)",
        "S: Vec<()> -> T*",
        r#"S: &'input str -> ("a" | "b") T"#,
        "S: u8 -> P<N>; P<T>: T -> T => $1",
        "type Value = u8; S -> T => $1",
        "#[allow(untyped_rule)] S -> T => drop($1)",
    ] {
        assert_eq!(warnings(rule), [""; 0], "{rule}");
    }
}

#[test]
fn rust_that_resembles_another_tools_notation_is_left_alone() {
    for action in [
        "f::<>()",
        "stringify!(<>)",
        "Vec::<Foo<>>::new()",
        "html! { <>{ $1 }</> }",
        "matches!(1, n @ 1..)",
    ] {
        assert_eq!(titles(&format!(r#"S -> "a" => {action};"#)), [""; 0], "{action}");
    }
}

#[test]
fn a_literal_that_looks_like_a_pattern_draws_a_warning() {
    let warnings = |statement: &str, text: &str| {
        let model = model(&format!("{statement} {text:?}; T -> ();"));
        let all = model.check(&model.options()).diagnostics;
        all.iter().filter(|it| it.lint == Some(Lint::PatternLikeLiteral)).count()
    };
    for text in
        ["[0-9]+", "[a-zA-Z_]", "[01]*", r"\d+", "'[^']*'", "'.*'", "(?i)if", "on|off", r"\p{L}"]
    {
        assert_eq!((warnings("token N =", text), warnings("S ->", text)), (1, 1), "{text}");
    }
    for text in [" +", "[ \t]", r"\s", "//.*"] {
        assert_eq!((warnings("skip", text), warnings("S ->", text)), (1, 0), "{text}");
    }
    for text in [
        "[]", "[[", "[x]", "[ ]", "[*]", "[]*", ".*", "..+", "c++", r"\d", "||", "|>", "(?", "a|",
        "[^",
    ] {
        assert_eq!(warnings("S ->", text), 0, "{text}");
    }
}
