//! JSON by recursive descent on logos. No token is peeked at or stored.

use logos::{Lexer, Logos};
use suite::json::{Token, Value};

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut parser = Parser(Token::lexer(text));
    let first = parser.next()?;
    let value = parser.value(first)?;
    parser.0.next().is_none().then_some(value)
}

struct Parser<'a>(Lexer<'a, Token<'a>>);

impl<'a> Parser<'a> {
    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        self.0.next()?.ok()
    }

    #[inline(always)]
    fn value(&mut self, first: Token<'a>) -> Option<Value<'a>> {
        Some(match first {
            Token::Null => Value::Null,
            Token::True => Value::Bool(true),
            Token::False => Value::Bool(false),
            Token::Number(text) => Value::Number(text.parse().ok()?),
            Token::String(text) => Value::String(text),
            Token::OpenBracket => Value::Array(self.array()?),
            Token::OpenBrace => Value::Object(self.object()?),
            _ => return None,
        })
    }

    fn array(&mut self) -> Option<Vec<Value<'a>>> {
        let mut items = Vec::new();
        let mut token = self.next()?;
        if let Token::CloseBracket = token {
            return Some(items);
        }
        loop {
            items.push(self.value(token)?);
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::CloseBracket => return Some(items),
                _ => return None,
            }
        }
    }

    fn object(&mut self) -> Option<Vec<(&'a str, Value<'a>)>> {
        let mut members = Vec::new();
        let mut token = self.next()?;
        if let Token::CloseBrace = token {
            return Some(members);
        }
        loop {
            let (Token::String(key), Token::Colon) = (token, self.next()?) else { return None };
            let first = self.next()?;
            members.push((key, self.value(first)?));
            match self.next()? {
                Token::Comma => token = self.next()?,
                Token::CloseBrace => return Some(members),
                _ => return None,
            }
        }
    }
}
