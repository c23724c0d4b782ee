//! JSON, as RFC 8259 has it, to a tree that borrows its strings.

mod by_hand;
mod by_pomelo;
mod by_rightmost;
mod by_winnow;
mod input;
mod token;
mod value;

use lalrpop_util::lalrpop_mod;

pub use by_rightmost::Json;
pub use input::document;

use crate::race::{HAND_WRITTEN, LALRPOP, LALRPOP_LOGOS, POMELO_LOGOS, RIGHTMOST, Track, WINNOW};
use crate::{Failure, lexers};

lalrpop_mod!(by_lalrpop, "/json/by_lalrpop.rs");
lalrpop_mod!(by_lalrpop_logos, "/json/by_lalrpop_logos.rs");

pub fn race(track: &mut Track) -> Result<(), Failure> {
    let lalrpop = by_lalrpop::ValueParser::new();
    let lalrpop_logos = by_lalrpop_logos::ValueParser::new();
    for (name, text) in &input::all()? {
        let name = format!("json/{name}");
        track.race(
            &name,
            text.len(),
            &[
                (RIGHTMOST, &|| Json.parse(text).ok()),
                (HAND_WRITTEN, &|| by_hand::parse(text)),
                (LALRPOP_LOGOS, &|| lalrpop_logos.parse(lexers::triples(text)).ok()),
                (LALRPOP, &|| lalrpop.parse(text).ok()),
                (POMELO_LOGOS, &|| by_pomelo::parse(text)),
                (WINNOW, &|| by_winnow::parse(text)),
            ],
        )?;
        lexers::race::<Json, token::Token>(track, &name, &[text])?;
    }
    Ok(())
}
