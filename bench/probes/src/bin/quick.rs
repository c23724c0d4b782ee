//! The run-time benchmark with pomelo as the only peer, which builds in a fraction of the time.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml -p probes --bin quick -- --help
//! ```

use suite::race::Track;
use suite::{Failure, expression, forks, growth, json, lua, streams, targets};

fn main() -> Result<(), Failure> {
    let mut track = Track::from_arguments()?;
    json::race(&mut track, &json::Inputs::at_hand(), &[])?;
    expression::race(&mut track, &expression::inputs(), &[])?;
    if let Some(input) = lua::input() {
        lua::race(&mut track, &input)?;
    }
    forks::race(&mut track, &forks::inputs(), &[])?;
    streams::race(&mut track)?;
    growth::race(&mut track)?;
    track.ensure_raced()?;
    targets::print(targets::of_suite(track.results()));
    Ok(())
}
