//! Expressions by pomelo on logos. Precedence, which its manual advises, saves it the reductions
//! from level to level.

use logos::Logos;

use super::actions::{number, variable};
use super::token::Token;

pomelo::pomelo! {
    %include { use crate::expression::actions::{digest, divide}; }
    %type Operand i64;
    %type document i64;
    %type program i64;
    %type e i64;
    %left Or;
    %left And;
    %left ShiftLeft ShiftRight;
    %left Plus Minus;
    %left Times Divide;
    %right Open;

    document ::= program;
    program ::= { 0 }
    program ::= program(all) e(value) Semicolon { digest(all, value) }
    e ::= e(l) Or e(r) { l | r }
    e ::= e(l) And e(r) { l & r }
    e ::= e(l) ShiftLeft e(r) { l.wrapping_shl(r as u32) }
    e ::= e(l) ShiftRight e(r) { l.wrapping_shr(r as u32) }
    e ::= e(l) Plus e(r) { l.wrapping_add(r) }
    e ::= e(l) Minus e(r) { l.wrapping_sub(r) }
    e ::= e(l) Times e(r) { l.wrapping_mul(r) }
    e ::= e(l) Divide e(r) { divide(l, r) }
    e ::= Minus e(value) [Open] { value.wrapping_neg() }
    e ::= Open e(value) Close { value }
    e ::= Operand;
}

pub fn parse(text: &str) -> Option<i64> {
    let mut parser = parser::Parser::new();
    for token in Token::lexer(text) {
        let token = match token.ok()? {
            Token::Or => parser::Token::Or,
            Token::And => parser::Token::And,
            Token::ShiftLeft => parser::Token::ShiftLeft,
            Token::ShiftRight => parser::Token::ShiftRight,
            Token::Plus => parser::Token::Plus,
            Token::Minus => parser::Token::Minus,
            Token::Times => parser::Token::Times,
            Token::Divide => parser::Token::Divide,
            Token::Open => parser::Token::Open,
            Token::Close => parser::Token::Close,
            Token::Semicolon => parser::Token::Semicolon,
            Token::Number(digits) => parser::Token::Operand(number(digits)),
            Token::Name(name) => parser::Token::Operand(variable(name)),
        };
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
