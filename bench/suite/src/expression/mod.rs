//! Integer expressions with five levels of binary operators, evaluated as they are parsed.
//!
//! The levels are `|`, `&`, `<< >>`, `+ -` and `* /`. A program is expressions that each end in
//! `;`. The actions cost next to nothing, so the parsers' own time shows.

pub mod actions;
mod by_pomelo;
mod by_rightmost;
mod input;
mod token;

use std::convert::identity;

use logos::Logos;

pub use by_rightmost::{OnLogos, OnText, RecoveringOnLogos, RecoveringOnText};
pub(crate) use input::name;
pub use input::{inputs, nested, program};
pub use token::Token;

use crate::Failure;
use crate::input::Input;
use crate::methods::{push, race_methods};
use crate::names::{POMELO_LOGOS, RIGHTMOST, RIGHTMOST_LOGOS, RIGHTMOST_PUSH};
use crate::race::{Parser, Track};

/// Races Rightmost against pomelo and the other `peers`, and its methods against each other.
pub fn race<'text>(
    track: &mut Track,
    inputs: &'text [Input],
    peers: &[Parser<'_, 'text, i64>],
) -> Result<(), Failure> {
    let tokens = |text| Token::lexer(text).spanned();
    let parsers: &[Parser<_>] = &[
        (RIGHTMOST, &|text| OnText.parse(text).ok()),
        (RIGHTMOST_LOGOS, &|text| OnLogos.parse(tokens(text)).ok()),
        (RIGHTMOST_PUSH, &|text| push!(OnLogos, tokens(text))),
        (POMELO_LOGOS, &by_pomelo::parse),
    ];
    for input in inputs {
        track.race_parsers(&format!("parse/{}", input.name), input, &[parsers, peers].concat())?;
        race_methods!(track, input, "text/plain", OnText.parser(), identity)?;
        race_methods!(track, input, "text/error-rule", RecoveringOnText.parser(), identity)?;
        race_methods!(track, input, "logos/plain", OnLogos.parser(), tokens)?;
        race_methods!(track, input, "logos/error-rule", RecoveringOnLogos.parser(), tokens)?;
    }
    Ok(())
}
