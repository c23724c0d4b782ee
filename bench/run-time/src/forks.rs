//! RustyLR's GLR parser, as a peer for [`suite::forks`].

use logos::Logos;
use suite::Failure;
use suite::expression::actions::{digest, divide, number, variable};
use suite::forks::{self, Token};
use suite::names::RUSTY_LR_GLR;
use suite::race::Track;

pub fn race(track: &mut Track) -> Result<(), Failure> {
    forks::race(track, &forks::inputs(), &[(RUSTY_LR_GLR, &parse)])
}

/// Its grammar can name no lifetime, so a token's value is worked out before it is fed.
#[derive(Clone, Copy, Debug)]
pub enum Valued {
    Number(i64),
    Name(i64),
    Other(Token<'static>),
}

fn parse(text: &str) -> Option<i64> {
    let mut context = ProgramContext::with_default_userdata();
    for token in Token::lexer(text) {
        macro_rules! valued {
            ($($other:ident)*) => {
                match token.ok()? {
                    Token::Number(digits) => Valued::Number(number(digits)),
                    Token::Name(name) => Valued::Name(variable(name)),
                    $(Token::$other => Valued::Other(Token::$other),)*
                }
            };
        }
        let token = valued!(Or And ShiftLeft ShiftRight Plus Minus Times Divide Open Close Semicolon Comma Arrow);
        context.feed(token).ok()?;
    }
    Some(context.accept().ok()?.0)
}

rusty_lr::lr1! {
    %glr;
    %tokentype Valued;
    %start Program;

    %token numeral Valued::Number(_);
    %token name Valued::Name(_);
    %token or Valued::Other(Token::Or);
    %token and Valued::Other(Token::And);
    %token shl Valued::Other(Token::ShiftLeft);
    %token shr Valued::Other(Token::ShiftRight);
    %token plus Valued::Other(Token::Plus);
    %token minus Valued::Other(Token::Minus);
    %token times Valued::Other(Token::Times);
    %token over Valued::Other(Token::Divide);
    %token open Valued::Other(Token::Open);
    %token close Valued::Other(Token::Close);
    %token comma Valued::Other(Token::Comma);
    %token arrow Valued::Other(Token::Arrow);
    %token semicolon Valued::Other(Token::Semicolon);

    %left or;
    %left and;
    %left shl shr;
    %left plus minus;
    %left times over;

    Program(i64): { 0 } | all=Program value=Expr semicolon { digest(all, value) };
    Expr(i64): Binary | open names=Names close arrow body=Expr { digest(names, body) };
    Binary(i64): l=Binary or r=Binary { l | r }
        | l=Binary and r=Binary { l & r }
        | l=Binary shl r=Binary { l.wrapping_shl(r as u32) }
        | l=Binary shr r=Binary { l.wrapping_shr(r as u32) }
        | l=Binary plus r=Binary { l.wrapping_add(r) }
        | l=Binary minus r=Binary { l.wrapping_sub(r) }
        | l=Binary times r=Binary { l.wrapping_mul(r) }
        | l=Binary over r=Binary { divide(l, r) }
        | Atom;
    Atom(i64): numeral { numeral.value() }
        | name { name.value() }
        | minus value=Atom { value.wrapping_neg() }
        | open items=Items close { items };
    Items(i64): Expr | all=Items comma last=Expr { digest(all, last) };
    Names(i64): name { name.value() } | all=Names comma last=name { digest(all, last.value()) };
}

impl Valued {
    fn value(self) -> i64 {
        match self {
            Self::Number(value) | Self::Name(value) => value,
            Self::Other(_) => 0,
        }
    }
}
