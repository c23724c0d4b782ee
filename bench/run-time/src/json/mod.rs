//! The other peers for [`suite::json`].

mod by_hand;
mod by_hand_logos;
mod by_winnow;

use lalrpop_util::lalrpop_mod;
use suite::Failure;
use suite::json::{self, Inputs, OnText, Token};
use suite::names::{HAND_WRITTEN, LALRPOP, LALRPOP_ASCENT, LALRPOP_LOGOS, WINNOW};
use suite::race::Track;

use crate::lexers::{self, triples};

lalrpop_mod!(by_lalrpop, "/json/by_lalrpop.rs");
lalrpop_mod!(by_lalrpop_logos, "/json/by_lalrpop_logos.rs");
lalrpop_mod!(by_lalrpop_ascent, "/json/by_lalrpop_ascent.rs");

/// What a parser can set up once is set up off the clock.
pub fn race(track: &mut Track) -> Result<(), Failure> {
    let inputs = Inputs::at_hand();
    let lalrpop = by_lalrpop::ValueParser::new();
    let lalrpop_logos = by_lalrpop_logos::ValueParser::new();
    let lalrpop_ascent = by_lalrpop_ascent::ValueParser::new();
    json::race(
        track,
        &inputs,
        &[
            (HAND_WRITTEN, &by_hand::parse),
            ("hand-written on logos", &by_hand_logos::parse),
            (LALRPOP_ASCENT, &|text| lalrpop_ascent.parse(triples(text)).ok()),
            (LALRPOP_LOGOS, &|text| lalrpop_logos.parse(triples(text)).ok()),
            (LALRPOP, &|text| lalrpop.parse(text).ok()),
            (WINNOW, &by_winnow::parse),
        ],
    )?;
    let mut long = inputs.valid.iter().filter(|input| !input.name.starts_with("short"));
    long.try_for_each(|input| lexers::race::<OnText, Token>(track, input))
}
