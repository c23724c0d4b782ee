//! JSON by Rightmost, on its default settings.
//!
//! This is a package of its own so that the programs whose size is measured link nothing else. The
//! linker keeps the unwinding tables of unused code, which for `suite` come to about 100 KiB.

mod value;

pub use value::Value;

/// Declares the grammar with either lexer, and with any further alternatives for an element.
/// [`Value`] must be in scope, and on logos `Token` too.
#[macro_export]
macro_rules! json {
    ($name:ident on text $($more:tt)*) => {
        $crate::json! { $name {
            skip r"[ \t\r\n]+";
            token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => $text.parse()?;
            token Text = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
        } $($more)* }
    };
    ($name:ident on logos $($more:tt)*) => {
        $crate::json! { $name {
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
