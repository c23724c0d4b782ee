//! Times Rightmost's parsers against their peers, and prints how they stand to the targets.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml
//! ```
//!
//! To the package `suite` this adds the peers other than pomelo, and the sections `concrete`, `lexer`,
//! `modes`, `memory` and `size`.

mod concrete;
mod expression;
mod footprint;
mod forks;
mod json;
mod lexers;
mod lua;
mod modes;

use suite::race::Track;
use suite::{Failure, growth, streams, targets};

fn main() -> Result<(), Failure> {
    let mut track = Track::from_arguments()?;
    json::race(&mut track)?;
    expression::race(&mut track)?;
    lua::race(&mut track)?;
    forks::race(&mut track)?;
    modes::race(&mut track)?;
    streams::race(&mut track)?;
    growth::race(&mut track)?;
    if !footprint::is_wanted(&track) {
        track.ensure_raced()?;
    }
    let sizes = footprint::measure(&track)?;
    let results = track.results();
    let rows = [targets::against_peers(results), targets::of_suite(results), sizes];
    targets::print(rows.into_iter().flatten());
    Ok(())
}
