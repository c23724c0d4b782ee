//! JSON by winnow, with `dispatch!` on the first character and errors that cost nothing.

use suite::json::Value;
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated};
use winnow::combinator::{separated_pair, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till, take_while};

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    element.parse(text).ok()
}

fn element<'a>(input: &mut &'a str) -> Result<Value<'a>> {
    let value = dispatch! { peek(any);
        'n' => "null".map(|_| Value::Null),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        '-' | '0'..='9' => number.map(Value::Number),
        '"' => string.map(Value::String),
        '[' => delimited('[', separated(0.., element, ','), (multispace0, ']')).map(Value::Array),
        '{' => delimited('{', separated(0.., member, ','), (multispace0, '}')).map(Value::Object),
        _ => fail,
    };
    delimited(multispace0, value, multispace0).parse_next(input)
}

fn member<'a>(input: &mut &'a str) -> Result<(&'a str, Value<'a>)> {
    separated_pair(delimited(multispace0, string, multispace0), ':', element).parse_next(input)
}

fn number(input: &mut &str) -> Result<f64> {
    let whole = alt(('0'.void(), (one_of('1'..='9'), digit0).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), whole, opt(('.', digit1)), opt(exponent)).take().parse_to().parse_next(input)
}

fn string<'a>(input: &mut &'a str) -> Result<&'a str> {
    let plain = || take_till(0.., ('"', '\\', '\0'..='\x1f'));
    let escape = dispatch! { any;
        '"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't' => empty,
        'u' => take_while(4, |digit: char| digit.is_ascii_hexdigit()).void(),
        _ => fail,
    };
    let escapes = repeat::<_, _, (), _, _>(0.., terminated(('\\', escape), plain()));
    ('"', plain(), escapes, '"').take().parse_next(input)
}
