//! Grammars that read bytes.

use lr_core::lexer::{Pattern, Unit};
use lr_syntax::model::Value;

use crate::{model, read, titles};

#[test]
fn the_input_is_text_unless_it_is_declared() {
    let inputs = [("", false), ("type Input = str;", false), ("type Input = [u8];", true)];
    for (statement, is_bytes) in inputs {
        let source = read(&format!(r#"token W = r"\w+"; S -> W => f($1); {statement}"#));
        let model = source.model.unwrap();
        assert_eq!(source.header.is_bytes, is_bytes);
        assert_eq!(model.context.unit == Unit::Byte, is_bytes);
        assert_eq!(model.stacks[0].to_string().contains("u8"), is_bytes);
        assert_eq!(model.lexer.unwrap().skip_whitespace, !is_bytes);
    }
}

#[test]
fn a_literal_is_one_token_with_or_without_its_b() {
    let model = model(
        r#"type Input = [u8]; S -> "a" b"a" "é" b"\xc3\xa9" b"\xe9" "\x01" b"\x01" b"'\"\r\n";"#,
    );
    let tokens = &model.tokens[1..];
    let names: Vec<_> = tokens.iter().map(|token| &token.display).collect();
    assert_eq!(names, [r#""a""#, r#""é""#, r#""\xe9""#, r#""\x01""#, r#""'\"\r\n""#]);
    let texts: Vec<_> = tokens.iter().map(|token| token.literal.as_deref().unwrap()).collect();
    assert_eq!(texts, [&b"a"[..], b"\xc3\xa9", b"\xe9", b"\x01", b"'\"\r\n"]);
}

#[test]
fn values_and_patterns_keep_their_bytes() {
    let model = model(
        r#"type Input = [u8]; token W: &'input [u8] = br"\xff+"; S: &'input [u8] -> b"\xfe" | W;"#,
    );
    assert_eq!(model.productions[0].value, Value::Text(vec![0xfe]));
    let patterns: Vec<_> = model.lexer.unwrap().rules.into_iter().map(|it| it.pattern).collect();
    assert_eq!(patterns, [Pattern::Regex(r"\xff+".into()), Pattern::Literal("\u{fe}".into())]);
}

#[test]
fn a_byte_string_needs_bytes_wherever_it_stands() {
    let statements = [
        r#"S -> ("x" b"a")+;"#,
        r#"S -> #[prec(b"a")] "x"; left "a";"#,
        r#"S -> #[shift(b"a")] "x";"#,
        r#"token b"a";"#,
        r#"token T = br"t+";"#,
        r#"token T = b"a" if true;"#,
        r#"skip b" ";"#,
        r#"pattern P = b"p";"#,
        r#"left b"a";"#,
        r#"soft b"a";"#,
        r#"layout N, I, D except "a" b"b";"#,
        r#"insert b"a" after "b";"#,
        r#"insert "a" before b"b";"#,
        r#"explain b"b" => "no";"#,
    ];
    for statement in statements {
        let grammar = format!(r#"S -> "a" "b"; {statement}"#);
        assert_eq!(titles(&grammar), ["this is a byte string, but the input is not bytes"]);
        model(&format!("{grammar} type Input = [u8];"));
    }
    model(r#"type Token = &'input [u8]; token "a" = b"a"; S -> "a";"#);
}
