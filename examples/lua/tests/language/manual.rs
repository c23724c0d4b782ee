//! What the reference manual says of each form.

use lua::tree::*;
use lua::{chunk, parser};
use rightmost::ErrorKind;

use crate::{parenthesize, with_expr};

fn statements(text: &(impl AsRef<[u8]> + ?Sized)) -> Vec<Statement<'_>> {
    parser().parse(text).unwrap().statements
}

fn message(text: &str) -> String {
    parser().parse(text).unwrap_err().to_string()
}

fn block(statements: Vec<Statement<'_>>) -> Block<'_> {
    Block { statements, returns: None }
}

#[test]
fn builds_control_statements() {
    use {Expr::Name, Statement::*};
    let text = "::top:: while a do break end repeat ; until b do goto top end
        if a then elseif b then ; else end for i = a, b, c do end for k, v in a, b do end";
    let range = Box::new(Range { from: Name(b"a"), to: Name(b"b"), step: Some(Name(b"c")) });
    let branches = vec![(Name(b"a"), block(vec![])), (Name(b"b"), block(vec![Empty]))];
    let expected = [
        Label(b"top"),
        While { condition: Name(b"a"), body: block(vec![Break]) },
        Repeat { body: block(vec![Empty]), condition: Name(b"b") },
        Do(block(vec![Goto(b"top")])),
        If { branches, otherwise: Some(block(vec![])) },
        For { name: b"i", range, body: block(vec![]) },
        ForIn {
            names: vec![b"k", b"v"],
            values: vec![Name(b"a"), Name(b"b")],
            body: block(vec![]),
        },
    ];
    assert_eq!(statements(text), expected);
}

#[test]
fn builds_declarations() {
    let text = "local const <const>, close <close>, c = nil
        function a.b:c(x, ...) return ..., true; end local function f() end";
    let names: Vec<(Name, _)> =
        vec![(b"const", Some(Attribute::Const)), (b"close", Some(Attribute::Close)), (b"c", None)];
    let body = Block { statements: vec![], returns: Some(vec![Expr::Vararg, Expr::Boolean(true)]) };
    let method = Box::new(Function { parameters: vec![b"x"], is_vararg: true, body });
    let empty = Box::new(Function { parameters: vec![], is_vararg: false, body: block(vec![]) });
    let expected = [
        Statement::Local { names, values: vec![Expr::Nil] },
        Statement::Function { path: vec![b"a", b"b"], method: Some(b"c"), function: method },
        Statement::LocalFunction { name: b"f", function: empty },
    ];
    assert_eq!(statements(text), expected);
}

#[test]
fn builds_suffixes_and_tables() {
    use Expr::{Name, Nil};
    let fields =
        vec![Field::Positional(Nil), Field::Named(b"x", Nil), Field::Indexed(Name(b"y"), Nil)];
    let suffixes = vec![
        Suffix::Field(b"b"),
        Suffix::Index(Name(b"c")),
        Suffix::Method(b"d", vec![Expr::String(b"e".into())]),
        Suffix::Call(vec![Expr::Table(fields)]),
    ];
    let call = Expr::Suffixed(Box::new(Expr::Parenthesized(Box::new(Name(b"a")))), suffixes);
    assert_eq!(statements("(a).b[c]:d'e'{nil, x = nil; [y] = nil,}"), [Statement::Call(call)]);
}

#[test]
fn a_parenthesis_continues_the_statement_before_it() {
    for text in ["a = b + c\n(f)()", "f()\n(g)()", "local a = (b)\n(c)"] {
        assert_eq!(statements(text).len(), 1, "{text}");
    }
    assert_eq!(statements("a = 1\n(f)()").len(), 2);
}

#[test]
fn operators_have_their_precedence() {
    for (text, grouped) in [
        ("a - b - c * d", "((a - b) - (c * d))"),
        ("a .. b .. c + d", "(a .. (b .. (c + d)))"),
        ("-a ^ -b ^ c", "(- (a ^ (- (b ^ c))))"),
        ("not a == b or c and d", "(((not a) == b) or (c and d))"),
        ("a | b ~ ~c & d << e", "(a | (b ~ ((~ c) & (d << e))))"),
    ] {
        assert_eq!(with_expr(text, parenthesize).unwrap(), grouped);
    }
}

#[test]
fn reads_numerals() {
    use Number::{Float, Integer};
    for (text, value) in [
        ("345", Integer(345)),
        ("0xBEBADA", Integer(0xbebada)),
        ("0x1ffffffffffffffff", Integer(-1)),
        ("9223372036854775808", Float(9223372036854775808.0)),
        ("3.", Float(3.0)),
        (".5E+1", Float(5.0)),
        ("0x.1p4", Float(1.0)),
        ("0XA.8P-1", Float(5.25)),
        ("0x1p-1074", Float(5e-324)),
        ("0x0p99999999999999999999", Float(0.0)),
    ] {
        with_expr(text, |expr| assert_eq!(*expr, Expr::Number(value))).unwrap();
    }
    assert!(with_expr("0xe+1", |expr| matches!(expr, Expr::Binary(..))).unwrap());
    for text in ["3x", "1..2", "1e", "1e+", "1e+1x", "1_0", "0x", "0x.p1", "0x1p", "0x1p1e1"] {
        let expected = format!("`{text}` is a malformed numeral");
        assert!(message(&format!("a = {text}")).starts_with(&expected), "{text}");
    }
}

#[test]
fn reads_strings() {
    for (text, value) in [
        (r#"'\a\b\f\n\r\t\v\\\"\''"#, &b"\x07\x08\x0c\n\r\t\x0b\\\"'"[..]),
        (r#""\0\0659\255\xfF""#, b"\0A9\xff\xff"),
        (r"'\u{41}\u{20AC}\u{7FFFFFFF}'", b"A\xe2\x82\xac\xfd\xbf\xbf\xbf\xbf\xbf"),
        ("'a\\z \n\t b\\\r\nc'", b"ab\nc"),
        ("[==[\r\n]]\\n]=]\n\r\r]==]", b"]]\\n]=]\n\n"),
    ] {
        with_expr(text, |expr| assert_eq!(*expr, Expr::String(value.into()))).unwrap();
    }
    for escape in
        [r"\q", r"\é", r"\256", r"\x1", r"\x+1", r"\xé1", r"\u41", r"\u{}", r"\u{80000000}"]
    {
        assert!(message(&format!("a = '{escape}'")).contains("escape"), "{escape}");
    }
    assert_eq!(parser().parse("a = 'b\nc'").unwrap_err().kind(), ErrorKind::Lexical);
}

#[test]
fn skips_comments() {
    assert_eq!(statements("--[==[ ; ]] \n ]==] ; --[= ;\n ; --[[]] ; --").len(), 3);
    assert!(parser().parse("--[[ ;").unwrap_err().is_incomplete());
}

#[test]
fn takes_a_line_for_the_shell_and_any_bytes() {
    for file in [&b"#!/bin/lua \xff\n;"[..], b"\xef\xbb\xbf# a\n;", b"a = '\xe9' -- \xff"] {
        assert_eq!(statements(chunk(file)).len(), 1);
    }
    for file in [&b"\n#!/bin/lua\n"[..], b" # a", b"caf\xe9 = 1"] {
        assert!(parser().parse(chunk(file)).is_err());
    }
}

#[test]
fn keeps_the_bytes_of_a_string() {
    let block = parser().parse(b"return 'caf\xe9', '\xff\\n\xc3', [[\x80\r\0]]").unwrap();
    let strings = [&b"caf\xe9"[..], b"\xff\n\xc3", b"\x80\n\0"].map(|it| Expr::String(it.into()));
    assert_eq!(block.returns.unwrap(), strings);
}

#[test]
fn refuses_what_the_grammar_does_not_derive() {
    for text in [
        "a",
        "a.b",
        "(a) = 1",
        "f() = 1",
        "a:b = 1",
        "'a':b()",
        "return; a()",
        "a = {,}",
        "f(a,)",
        "function f(..., a) end",
        "function a:b.c() end",
        "for a, b = 1, 2 do end",
        "goto end",
    ] {
        assert!(parser().parse(text).is_err(), "{text}");
    }
}

#[test]
fn words_its_errors() {
    for (text, expected) in [
        ("a = ", "expected an expression, found end of input"),
        ("local a <final> = 1", r#"expected "const" or "close", found "final""#),
        ("if a = 1 then end", "to compare, write `==`"),
        ("while a < f(b) then end", "is followed by `do`"),
    ] {
        assert!(message(text).contains(expected), "{}", message(text));
    }
}

#[test]
fn no_tree_is_too_deep_to_drop() {
    for link in ["+a", "*a+a", ".a", "()", "[a]:a''"] {
        assert!(parser().parse(&format!("a = a{}", link.repeat(30_000))).is_ok());
    }
    for (open, close) in
        [("(", ")"), ("{", "}"), ("- ", ""), ("a..", ""), ("function() a = ", " end")]
    {
        let nested = |depth| format!("a = {}a{}", open.repeat(depth), close.repeat(depth));
        assert!(parser().parse(&nested(200)).is_ok());
        assert_eq!(parser().parse(&nested(30_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}
