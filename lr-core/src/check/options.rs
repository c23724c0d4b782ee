//! What a check is asked to do.

use super::Dialect;
use crate::{Algorithm, ConflictCounts};

/// How much work goes into explaining conflicts. It is counted in steps, never in time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// Conflicts are grouped by cause, with no example and no fix.
    None,
    /// Little enough for an unoptimised macro that an editor waits on. Only the first few causes
    /// are shown.
    #[default]
    Quick,
    /// Enough for every cause of a real grammar, in an optimised program.
    Thorough,
}

/// The settings of a [`check`](super::check). The default suits the macro.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How to build the table.
    pub algorithm: Algorithm,
    /// The numbers of conflicts that the author accepts, if any were declared.
    pub expected: Option<ConflictCounts>,
    /// The notation to give advice in.
    pub dialect: Dialect,
    /// How hard to look for examples and fixes.
    pub effort: Effort,
    /// Whether the conflicts that the author accepts are explained too, each in a note.
    pub explain_expected: bool,
    /// Whether the author accepts that forks may be ambiguous, which spares the search.
    pub allow_ambiguous_forks: bool,
}
