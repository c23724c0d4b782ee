//! JSON (RFC 8259) to a tree that borrows its strings: `cargo run --example json -- FILE`.

use std::borrow::Cow;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use rightmost::grammar;

/// Dropping or printing a `Value` recurses, so its depth needs a limit. A level takes up to five
/// symbols: `{`, the members so far, `,`, a key and `:`.
const MAX_DEPTH: usize = 1000;

#[derive(Debug, PartialEq)]
enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

grammar! {
    struct Json;

    skip r"[ \t\r\n]+";
    #[label = "a number"]
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => $text.parse()?;
    #[label = "a string"]
    token String: Cow<'input, str> = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
        => unescape(&$text[1..$text.len() - 1])?;

    #[label = "a value"]
    Value: Value<'input>
        -> "null" => Value::Null
         | "true" => Value::Bool(true)
         | "false" => Value::Bool(false)
         | Number => Value::Number($1)
         | String => Value::String($1)
         | "[" Value ** "," "]" => Value::Array($2)
         | "{" (String ":" Value) ** "," "}" => Value::Object($2);
}

fn parse(text: &str) -> Result<Value<'_>, rightmost::Error> {
    Json.parser().max_depth(MAX_DEPTH).parse(text)
}

/// The characters of a string whose escapes the lexer has checked.
fn unescape(mut rest: &str) -> Result<Cow<'_, str>, rightmost::BoxError> {
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    // Escapes are UTF-16, where two of them can make one character.
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16)?, 5),
            b'b' => (0x08, 1),
            b'f' => (0x0c, 1),
            b'n' => (0x0a, 1),
            b'r' => (0x0d, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Ok(Cow::Owned(String::from_utf16(&units)?))
}

fn print(path: &str) -> Result<(), rightmost::BoxError> {
    let text = fs::read_to_string(path)?;
    let tree = format!("{:#?}\n", parse(&text)?);
    Ok(io::stdout().write_all(tree.as_bytes())?)
}

fn main() -> ExitCode {
    let Some(path) = env::args().nth(1) else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    if let Err(error) = print(&path) {
        eprintln!("{path}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use rightmost::ErrorKind;

    use super::*;

    #[test]
    fn builds_the_tree() {
        let array = Value::Array(vec![Value::Number(-150.0), Value::Null, Value::Bool(true)]);
        let members = vec![("a".into(), array), ("\n😀/".into(), Value::Object(Vec::new()))];
        let text = r#" {"a": [-1.5e2, null, true], "\n\ud83d\ude00\/": {}} "#;
        assert_eq!(parse(text).unwrap(), Value::Object(members));
    }

    #[test]
    fn limits_depth() {
        let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
        assert!(parse(&nested(900)).is_ok());
        assert_eq!(parse(&nested(100_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    }

    #[test]
    #[ignore = "needs RIGHTMOST_CORPUS"]
    fn conforms_to_the_json_test_suite() {
        let corpus = env::var("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS is set");
        let (mut accepted, mut rejected) = (0, 0);
        for file in fs::read_dir(Path::new(&corpus).join("json/conformance")).unwrap() {
            let file = file.unwrap();
            let parses = fs::read_to_string(file.path()).is_ok_and(|text| parse(&text).is_ok());
            match (file.file_name().as_encoded_bytes()[0], parses) {
                (b'y', true) => accepted += 1,
                (b'n', false) => rejected += 1,
                (b'i', _) => {}
                _ => panic!("wrong verdict on {}", file.path().display()),
            }
        }
        assert_eq!((accepted, rejected), (95, 188));
    }
}
