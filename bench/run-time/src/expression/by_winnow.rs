//! Expressions by winnow's Pratt parser, with `dispatch!` and errors that cost nothing.

use suite::expression::actions::{digest, divide, number, variable};
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::Infix::Left;
use winnow::combinator::{
    delimited, dispatch, expression, fail, peek, preceded, repeat, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, take_while};

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<i64> {
    let program = repeat(0.., terminated(binary, ';')).fold(|| 0, digest);
    terminated(program, multispace0).parse(text).ok()
}

fn binary(input: &mut &str) -> Result<i64> {
    let operator = dispatch! { any;
        '|' => Left(1, |_, l, r| Ok(l | r)),
        '&' => Left(3, |_, l, r| Ok(l & r)),
        '<' => preceded('<', Left(5, |_, l: i64, r| Ok(l.wrapping_shl(r as u32)))),
        '>' => preceded('>', Left(5, |_, l: i64, r| Ok(l.wrapping_shr(r as u32)))),
        '+' => Left(7, |_, l: i64, r| Ok(l.wrapping_add(r))),
        '-' => Left(7, |_, l: i64, r| Ok(l.wrapping_sub(r))),
        '*' => Left(9, |_, l: i64, r| Ok(l.wrapping_mul(r))),
        '/' => Left(9, |_, l, r| Ok(divide(l, r))),
        _ => fail,
    };
    expression(atom).infix(operator).parse_next(input)
}

fn atom(input: &mut &str) -> Result<i64> {
    let in_name = |character: char| character.is_ascii_alphanumeric() || character == '_';
    let atom = dispatch! { peek(any);
        '0'..='9' => digit1.map(number),
        'a'..='z' | 'A'..='Z' | '_' => take_while(1.., in_name).map(variable),
        '-' => preceded('-', atom).map(i64::wrapping_neg),
        '(' => delimited('(', binary, ')'),
        _ => fail,
    };
    delimited(multispace0, atom, multispace0).parse_next(input)
}
