//! Expressions with tuples and arrow functions, which begin alike: `(a, b)` and `(a, b) => a + b`.
//!
//! The actions cost next to nothing, so the price of a fork shows in full.

mod by_rightmost;
mod token;

use fastrand::Rng;
use logos::Logos;

pub use by_rightmost::Forking;
use by_rightmost::{Cover, ForkingOnLogos, WithoutForks};
pub use token::Token;

use crate::input::Input;
use crate::names::{COVER, RIGHTMOST, RIGHTMOST_LOGOS, WITHOUT_FORKS};
use crate::race::{Parser, Track};
use crate::{Failure, expression};

/// Input that meets no fork, and input with a short one on every line.
pub fn inputs() -> [Input; 2] {
    [
        Input::new("none", || Ok(vec![expression::program(4_000_000)])),
        Input::new("short", || Ok(vec![short_forks(4_000_000)])),
    ]
}

/// Races the grammar with forks against two without, and against the `peers`.
pub fn race<'text>(
    track: &mut Track,
    [none, short]: &'text [Input; 2],
    peers: &[Parser<'_, 'text, i64>],
) -> Result<(), Failure> {
    let forking: &[Parser<_>] = &[
        (RIGHTMOST, &|text| Forking.parse(text).ok()),
        (RIGHTMOST_LOGOS, &|text| ForkingOnLogos.parse(Token::lexer(text).spanned()).ok()),
    ];
    let plain: Parser<_> = (WITHOUT_FORKS, &|text| WithoutForks.parse(text).ok());
    let cover: Parser<_> = (COVER, &|text| Cover.parse(text).ok());
    for (input, rival) in [(none, plain), (short, cover)] {
        let parsers = [&[rival], forking, peers].concat();
        track.race_parsers(&format!("forks/{}", input.name), input, &parsers)?;
    }
    Ok(())
}

/// Lines that each begin with one to three names in parentheses, as a tuple or as parameters.
fn short_forks(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(3), String::new());
    for line in expression::program(bytes).lines() {
        let names = Vec::from_iter((0..rng.usize(1..=3)).map(|_| expression::name(&mut rng)));
        text += &format!("({}) {} {line}\n", names.join(", "), if rng.bool() { "=>" } else { "+" });
        if text.len() >= bytes {
            break;
        }
    }
    text
}

/// One fork that stays open for about so many bytes, with a token in each.
pub fn long_fork(bytes: usize) -> String {
    format!("({}x) => x;", "x,".repeat(bytes / 2))
}
