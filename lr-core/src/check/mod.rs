//! Everything that can be wrong with a grammar, worded once for the macro and the command line.

mod finding;

pub use finding::{Finding, Label, Lint, Place};
