//! JSON, as RFC 8259 has it, to a tree that borrows its strings.

mod by_pomelo;
mod by_rightmost;
mod input;
mod token;

use std::convert::identity;

pub use json_grammar::Value;
use logos::Logos;

pub use by_rightmost::{OnLogos, OnText, RecoveringOnLogos, RecoveringOnText};
pub use input::{Inputs, document, lines};
pub use token::Token;

use crate::Failure;
use crate::methods::{push, race_methods};
use crate::names::{POMELO_LOGOS, RIGHTMOST, RIGHTMOST_LOGOS, RIGHTMOST_PUSH};
use crate::race::{Parser, Track, compare};

/// Races Rightmost against pomelo and the other `peers`, and its methods against each other.
pub fn race<'text>(
    track: &mut Track,
    inputs: &'text Inputs,
    peers: &[Parser<'_, 'text, Value<'text>>],
) -> Result<(), Failure> {
    let tokens = |text| Token::lexer(text).spanned();
    let parsers: &[Parser<_>] = &[
        (RIGHTMOST, &|text| OnText.parse(text).ok()),
        (RIGHTMOST_LOGOS, &|text| OnLogos.parse(tokens(text)).ok()),
        (RIGHTMOST_PUSH, &|text| push!(OnLogos, tokens(text))),
        (POMELO_LOGOS, &by_pomelo::parse),
    ];
    let parsers = [parsers, peers].concat();
    // No parser may gain time by checking less than the others.
    if track.compares_results() {
        compare(&inputs.edited.name, inputs.edited.texts()?, &parsers, Value::eq)?;
    }
    for input in &inputs.valid {
        track.race_parsers(&format!("parse/{}", input.name), input, &parsers)?;
        race_methods!(track, input, "text/plain", OnText.parser(), identity)?;
        race_methods!(track, input, "text/error-rule", RecoveringOnText.parser(), identity)?;
        race_methods!(track, input, "logos/plain", OnLogos.parser(), tokens)?;
        race_methods!(track, input, "logos/error-rule", RecoveringOnLogos.parser(), tokens)?;
    }
    Ok(())
}
