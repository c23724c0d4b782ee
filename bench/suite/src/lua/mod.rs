//! Real Lua, whose grammar has the size of a programming language's.
//!
//! On text, the parser is that of `examples/lua`, which builds a syntax tree. On logos, Rightmost
//! and pomelo have the same productions, and only count the statements at the top level.

mod by_pomelo;
mod by_rightmost;
mod token;

use std::convert::identity;
use std::env;

use logos::Logos;
use lr_testkit::lua::corpus;

pub use by_rightmost::{OnLogos, RecoveringOnLogos};
pub use token::Token;

use crate::Failure;
use crate::input::Input;
use crate::methods::{push, race_methods};
use crate::names::{POMELO_LOGOS, RIGHTMOST_LOGOS, RIGHTMOST_PUSH};
use crate::race::Track;

/// The files of the corpus, if it is at hand.
pub fn input() -> Option<Input> {
    if env::var_os("RIGHTMOST_LUA").is_none() {
        println!("Lua is left out, since RIGHTMOST_LUA is not set");
        return None;
    }
    let chunk =
        |(_, text): (_, String)| String::from_utf8_lossy(lua::chunk(text.as_bytes())).into();
    Some(Input::new("lua", move || Ok(corpus::files().into_iter().map(chunk).collect())))
}

/// Races Rightmost against pomelo, and its methods against each other.
pub fn race(track: &mut Track, input: &Input) -> Result<(), Failure> {
    let tokens = |text| Token::lexer(text).spanned();
    track.race_parsers(
        "parse/lua/count",
        input,
        &[
            (RIGHTMOST_LOGOS, &|text| OnLogos.parse(tokens(text)).ok()),
            (RIGHTMOST_PUSH, &|text| push!(OnLogos, tokens(text))),
            (POMELO_LOGOS, &by_pomelo::parse),
        ],
    )?;
    race_methods!(track, input, "text/plain", lua::parser(), identity)?;
    race_methods!(track, input, "logos/plain", OnLogos.parser(), tokens)?;
    race_methods!(track, input, "logos/error-rule", RecoveringOnLogos.parser(), tokens)
}
