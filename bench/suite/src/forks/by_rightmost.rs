//! The language with a fork, as a cover grammar, and with a mark that makes it LR(1).

use super::token::Token;
use crate::expression::actions::{digest, divide, number, variable};

/// Declares a grammar with either lexer, given its rules `Expr`, `Atom` and what those need.
macro_rules! arrows {
    ($name:ident on text $($rules:tt)*) => {
        arrows! { $name {
            skip r"[ \t\r\n]+";
            token Number: i64 = r"[0-9]+" => number($text);
            token Name: i64 = r"[a-zA-Z_][a-zA-Z0-9_]*" => variable($text);
        } $($rules)* }
    };
    ($name:ident on logos $($rules:tt)*) => {
        arrows! { $name {
            type Token = Token<'input>;
            token Number: i64 = Token::Number(digits) => number(digits);
            token Name: i64 = Token::Name(name) => variable(name);
            token "|" = Token::Or;          token "&" = Token::And;
            token "<<" = Token::ShiftLeft;  token ">>" = Token::ShiftRight;
            token "+" = Token::Plus;        token "-" = Token::Minus;
            token "*" = Token::Times;       token "/" = Token::Divide;
            token "(" = Token::Open;        token ")" = Token::Close;
            token "," = Token::Comma;       token "=>" = Token::Arrow;
            token ";" = Token::Semicolon;
        } $($rules)* }
    };
    ($name:ident { $($tokens:tt)* } $($before_arrow:literal)?, $(#[$fork:meta])?) => {
        rightmost::grammar! {
            pub struct $name;
            type Value = i64;
            $($tokens)*
            left "|"; left "&"; left "<<" ">>"; left "+" "-"; left "*" "/";

            Program -> () => 0
                     | all:Program value:Expr ";" => digest(all, value);
            Expr -> Binary
                  | $($before_arrow)? "(" names:Names ")" "=>" body:Expr => digest(names, body);
            Binary -> l:Binary "|" r:Binary => { l | r }
                    | l:Binary "&" r:Binary => l & r
                    | l:Binary "<<" r:Binary => l.wrapping_shl(r as u32)
                    | l:Binary ">>" r:Binary => l.wrapping_shr(r as u32)
                    | l:Binary "+" r:Binary => l.wrapping_add(r)
                    | l:Binary "-" r:Binary => l.wrapping_sub(r)
                    | l:Binary "*" r:Binary => l.wrapping_mul(r)
                    | l:Binary "/" r:Binary => divide(l, r)
                    | Atom;
            Atom -> Number
                  | $(#[$fork])? Name
                  | "-" value:Atom => value.wrapping_neg()
                  | "(" Items ")";
            Items -> Expr | all:Items "," last:Expr => digest(all, last);
            Names -> Name | all:Names "," last:Name => digest(all, last);
        }
    };
}

arrows!(Forking on text, #[fork]);
arrows!(ForkingOnLogos on logos, #[fork]);
arrows!(WithoutForks on text "#",);

/// A value, and whether its phrase is only names.
type Covered = (i64, bool);

rightmost::grammar! {
    /// Parameters are read as a tuple, and an action then checks that they are names.
    pub struct Cover;
    type Value = Covered;
    skip r"[ \t\r\n]+";
    token Number: Covered = r"[0-9]+" => (number($text), false);
    token Name: Covered = r"[a-zA-Z_][a-zA-Z0-9_]*" => (variable($text), true);
    left "|"; left "&"; left "<<" ">>"; left "+" "-"; left "*" "/";
    type Error = &'static str;

    Program: i64 -> () => 0
                  | all:Program value:Expr ";" => digest(all, value.0);
    Expr -> Binary
          | "(" names:Items ")" "=>" body:Expr
            => (digest(names.0, names.1.then_some(body.0).ok_or("a parameter must be a name")?), false);
    Binary -> l:Binary "|" r:Binary => (l.0 | r.0, false)
            | l:Binary "&" r:Binary => (l.0 & r.0, false)
            | l:Binary "<<" r:Binary => (l.0.wrapping_shl(r.0 as u32), false)
            | l:Binary ">>" r:Binary => (l.0.wrapping_shr(r.0 as u32), false)
            | l:Binary "+" r:Binary => (l.0.wrapping_add(r.0), false)
            | l:Binary "-" r:Binary => (l.0.wrapping_sub(r.0), false)
            | l:Binary "*" r:Binary => (l.0.wrapping_mul(r.0), false)
            | l:Binary "/" r:Binary => (divide(l.0, r.0), false)
            | Atom;
    Atom -> Number
          | Name
          | "-" value:Atom => (value.0.wrapping_neg(), false)
          | "(" items:Items ")" => (items.0, false);
    Items -> Expr | all:Items "," last:Expr => (digest(all.0, last.0), all.1 && last.1);
}
