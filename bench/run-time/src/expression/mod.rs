//! Integer expressions with five levels of binary operators, evaluated as they are parsed.
//!
//! The levels are `|`, `&`, `<< >>`, `+ -` and `* /`. A program is expressions that each end in
//! `;`. The actions cost next to nothing, so the parsers' own time shows.

mod actions;
mod by_hand;
mod by_pomelo;
mod by_rightmost;
mod by_winnow;
mod input;
mod token;

use lalrpop_util::lalrpop_mod;

pub use by_rightmost::Expressions;
pub use input::{nested, program};

use crate::race::{HAND_WRITTEN, LALRPOP, LALRPOP_LOGOS, POMELO_LOGOS, RIGHTMOST, Track, WINNOW};
use crate::{Failure, lexers};

lalrpop_mod!(by_lalrpop, "/expression/by_lalrpop.rs");
lalrpop_mod!(by_lalrpop_logos, "/expression/by_lalrpop_logos.rs");

pub fn race(track: &mut Track) -> Result<(), Failure> {
    let long = program(4_000_000);
    race_on(track, "expression", &[&long])?;
    lexers::race::<Expressions, token::Token>(track, "expression", &[&long])?;
    if track.wants("short") {
        let lines = input::lines(1_000_000);
        race_on(track, "short", &lines.lines().collect::<Vec<_>>())?;
    }
    Ok(())
}

/// Parses each text on its own. What a parser can set up once is set up off the clock.
fn race_on(track: &mut Track, workload: &str, texts: &[&str]) -> Result<(), Failure> {
    let lalrpop = by_lalrpop::ProgramParser::new();
    let lalrpop_logos = by_lalrpop_logos::ProgramParser::new();
    let all = |parse: &dyn Fn(&str) -> Option<i64>| {
        texts.iter().try_fold(0, |digest, text| Some(actions::digest(digest, parse(text)?)))
    };
    track.race(
        workload,
        texts.iter().map(|text| text.len()).sum(),
        &[
            (RIGHTMOST, &|| all(&|text| Expressions.parse(text).ok())),
            (HAND_WRITTEN, &|| all(&by_hand::parse)),
            (LALRPOP_LOGOS, &|| all(&|text| lalrpop_logos.parse(lexers::triples(text)).ok())),
            (LALRPOP, &|| all(&|text| lalrpop.parse(text).ok())),
            (POMELO_LOGOS, &|| all(&by_pomelo::parse)),
            (WINNOW, &|| all(&by_winnow::parse)),
        ],
    )
}
