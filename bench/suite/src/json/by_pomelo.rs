//! JSON by pomelo on logos.

use json_grammar::Value;
use logos::Logos;

use super::token::Token;

pomelo::pomelo! {
    %include { use super::Value; }
    %token pub enum Token<'a> {};
    %type Number &'a str;
    %type Text &'a str;
    %type document Value<'a>;
    %type value Value<'a>;
    %type items Vec<Value<'a>>;
    %type members Vec<(&'a str, Value<'a>)>;

    document ::= value;
    value ::= Null { Value::Null }
    value ::= True { Value::Bool(true) }
    value ::= False { Value::Bool(false) }
    value ::= Number(text) { Value::Number(text.parse().map_err(drop)?) }
    value ::= Text(text) { Value::String(text) }
    value ::= OpenBracket CloseBracket { Value::Array(Vec::new()) }
    value ::= OpenBracket items(items) CloseBracket { Value::Array(items) }
    value ::= OpenBrace CloseBrace { Value::Object(Vec::new()) }
    value ::= OpenBrace members(members) CloseBrace { Value::Object(members) }
    items ::= value(item) { let mut list = Vec::with_capacity(4); list.push(item); list }
    items ::= items(mut list) Comma value(item) { list.push(item); list }
    members ::= Text(key) Colon value(item) {
        let mut list = Vec::with_capacity(4);
        list.push((key, item));
        list
    }
    members ::= members(mut list) Comma Text(key) Colon value(item) { list.push((key, item)); list }
}

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut parser = parser::Parser::new();
    for token in Token::lexer(text) {
        let token = match token.ok()? {
            Token::OpenBrace => parser::Token::OpenBrace,
            Token::CloseBrace => parser::Token::CloseBrace,
            Token::OpenBracket => parser::Token::OpenBracket,
            Token::CloseBracket => parser::Token::CloseBracket,
            Token::Colon => parser::Token::Colon,
            Token::Comma => parser::Token::Comma,
            Token::Null => parser::Token::Null,
            Token::True => parser::Token::True,
            Token::False => parser::Token::False,
            Token::Number(text) => parser::Token::Number(text),
            Token::String(text) => parser::Token::Text(text),
        };
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
