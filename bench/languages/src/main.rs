//! Times the examples of real languages on real files, beside the best parser written by hand and
//! beside tree-sitter.
//!
//! ```text
//! cargo run --release --manifest-path bench/Cargo.toml -p languages --features toml
//! ```
//!
//! Each language is a feature and a module, which says what each of its entrants builds.

#[cfg(feature = "javascript")]
mod javascript;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "tree-sitter")]
mod sitter;
#[cfg(feature = "toml")]
mod toml;

use suite::race::Track;
use suite::targets::Row;
use suite::{Failure, targets};

/// Runs the races of one language, and gives its targets.
type Language = fn(&mut Track) -> Result<Vec<Row>, Failure>;

const LANGUAGES: &[Language] = &[
    #[cfg(feature = "javascript")]
    javascript::race,
    #[cfg(feature = "python")]
    python::race,
    #[cfg(feature = "toml")]
    toml::race,
];

fn main() -> Result<(), Failure> {
    let mut track = Track::from_arguments()?;
    if LANGUAGES.is_empty() {
        return Err("choose languages with --features, or --all-features".into());
    }
    let mut rows = Vec::new();
    for race in LANGUAGES {
        rows.extend(race(&mut track)?);
    }
    track.ensure_raced()?;
    targets::print(rows);
    Ok(())
}
