//! Expressions by Rightmost, on its default settings and with a rule for each level.

use super::actions::{digest, divide, number, variable};
use super::token::Token;

/// Declares the grammar with either lexer, and with any further alternatives for a program.
macro_rules! expressions {
    ($name:ident on text $($more:tt)*) => {
        expressions! { $name {
            skip r"[ \t\r\n]+";
            token Number: i64 = r"[0-9]+" => number($text);
            token Name: i64 = r"[a-zA-Z_][a-zA-Z0-9_]*" => variable($text);
        } $($more)* }
    };
    ($name:ident on logos $($more:tt)*) => {
        expressions! { $name {
            type Token = Token<'input>;
            token Number: i64 = Token::Number(digits) => number(digits);
            token Name: i64 = Token::Name(name) => variable(name);
            token "|" = Token::Or;          token "&" = Token::And;
            token "<<" = Token::ShiftLeft;  token ">>" = Token::ShiftRight;
            token "+" = Token::Plus;        token "-" = Token::Minus;
            token "*" = Token::Times;       token "/" = Token::Divide;
            token "(" = Token::Open;        token ")" = Token::Close;
            token ";" = Token::Semicolon;
        } $($more)* }
    };
    ($name:ident { $($tokens:tt)* } $($more:tt)*) => {
        rightmost::grammar! {
            pub struct $name;
            type Value = i64;
            $($tokens)*

            Program -> () => 0
                     | all:Program value:Or ";" => digest(all, value)
                     $($more)*;
            Or -> l:Or "|" r:And => { l | r }
                | And;
            And -> l:And "&" r:Shift => l & r
                 | Shift;
            Shift -> l:Shift "<<" r:Sum => l.wrapping_shl(r as u32)
                   | l:Shift ">>" r:Sum => l.wrapping_shr(r as u32)
                   | Sum;
            Sum -> l:Sum "+" r:Product => l.wrapping_add(r)
                 | l:Sum "-" r:Product => l.wrapping_sub(r)
                 | Product;
            Product -> l:Product "*" r:Atom => l.wrapping_mul(r)
                     | l:Product "/" r:Atom => divide(l, r)
                     | Atom;
            Atom -> Number
                  | Name
                  | "-" value:Atom => value.wrapping_neg()
                  | "(" Or ")";
        }
    };
}

expressions!(OnText on text);
expressions!(OnLogos on logos);
expressions!(RecoveringOnText on text | all:Program error ";" => all);
expressions!(RecoveringOnLogos on logos | all:Program error ";" => all);
