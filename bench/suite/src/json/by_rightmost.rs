//! JSON by Rightmost, on its default settings.

use super::token::Token;
use super::value::Value;

/// Declares the grammar with either lexer, and with any further alternatives for an element.
macro_rules! json {
    ($name:ident on text $($more:tt)*) => {
        json! { $name {
            skip r"[ \t\r\n]+";
            token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => $text.parse()?;
            token Text = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
        } $($more)* }
    };
    ($name:ident on logos $($more:tt)*) => {
        json! { $name {
            type Token = Token<'input>;
            token Number: f64 = Token::Number(digits) => digits.parse()?;
            token Text: &'input str = Token::String(string) => string;
            token "{" = Token::OpenBrace;    token "}" = Token::CloseBrace;
            token "[" = Token::OpenBracket;  token "]" = Token::CloseBracket;
            token ":" = Token::Colon;        token "," = Token::Comma;
            token "true" = Token::True;      token "false" = Token::False;
            token "null" = Token::Null;
        } $($more)* }
    };
    ($name:ident { $($tokens:tt)* } $($more:tt)*) => {
        rightmost::grammar! {
            pub struct $name;
            $($tokens)*

            Element: Value<'input>
                -> "null" => Value::Null
                 | "true" => Value::Bool(true)
                 | "false" => Value::Bool(false)
                 | number:Number => Value::Number(number)
                 | string:Text => Value::String(string)
                 | "[" items:Element ** "," "]" => Value::Array(items)
                 | "{" members:Member ** "," "}" => Value::Object(members)
                 $($more)*;
            Member: (&'input str, Value<'input>) -> Text ":" Element;
        }
    };
}

json!(OnText on text);
json!(OnLogos on logos);
json!(RecoveringOnText on text | error => Value::Null);
json!(RecoveringOnLogos on logos | error => Value::Null);
