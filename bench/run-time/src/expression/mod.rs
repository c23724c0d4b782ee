//! The other peers for [`suite::expression`].

mod by_hand;
mod by_winnow;

use lalrpop_util::lalrpop_mod;
use suite::Failure;
use suite::expression::{self, OnText, Token};
use suite::names::{HAND_WRITTEN, LALRPOP, LALRPOP_ASCENT, LALRPOP_LOGOS, WINNOW};
use suite::race::Track;

use crate::lexers::{self, triples};

lalrpop_mod!(by_lalrpop, "/expression/by_lalrpop.rs");
lalrpop_mod!(by_lalrpop_logos, "/expression/by_lalrpop_logos.rs");
lalrpop_mod!(by_lalrpop_ascent, "/expression/by_lalrpop_ascent.rs");

/// What a parser can set up once is set up off the clock.
pub fn race(track: &mut Track) -> Result<(), Failure> {
    let inputs @ [long, _] = &expression::inputs();
    let lalrpop = by_lalrpop::ProgramParser::new();
    let lalrpop_logos = by_lalrpop_logos::ProgramParser::new();
    let lalrpop_ascent = by_lalrpop_ascent::ProgramParser::new();
    expression::race(
        track,
        inputs,
        &[
            (HAND_WRITTEN, &by_hand::parse),
            (LALRPOP_ASCENT, &|text| lalrpop_ascent.parse(triples(text)).ok()),
            (LALRPOP_LOGOS, &|text| lalrpop_logos.parse(triples(text)).ok()),
            (LALRPOP, &|text| lalrpop.parse(text).ok()),
            (WINNOW, &by_winnow::parse),
        ],
    )?;
    lexers::race::<OnText, Token>(track, long)
}
