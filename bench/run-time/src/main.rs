//! Times Rightmost's parsers against their peers, and prints how they stand to the targets.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml
//! ```

mod expression;
mod footprint;
mod growth;
mod json;
mod lexers;
mod lua;
mod race;
mod targets;

use clap::Parser;

use race::{Options, Track};

type Failure = Box<dyn std::error::Error>;

fn main() -> Result<(), Failure> {
    if cfg!(debug_assertions) {
        return Err("timings mean nothing without --release".into());
    }
    let mut track = Track::new(Options::parse());
    json::race(&mut track)?;
    expression::race(&mut track)?;
    lua::race(&mut track)?;
    growth::race(&mut track)?;
    let size = footprint::measure(&track)?;
    targets::print(track.results(), size);
    Ok(())
}
