//! Changes that remove a conflict.
//!
//! A fix is a list of [`Change`]s. Its grammar ([`apply`]) and its text ([`wording`]) are both
//! derived from that list, as are a front end's edits, so the three cannot disagree.
//!
//! 1. **Propose.** [`redundant`], [`inline`], [`precedence`] and [`directive`] each know one kind
//!    of change, and [`empty`] mends cycles.
//! 2. **Verify** ([`verify`]). The table is built again. A proposal becomes a [candidate] if the
//!    cause is gone and no conflict is new. Sample sentences are parsed to find its drawbacks.
//! 3. **Select** ([`select`]). Each cause keeps its best candidates, one for each reading.
//! 4. **Merge** ([`merge`]). Causes that one fix removes become one cause.
//! 5. **Fork.** A cause that more lookahead would settle is also offered `#[fork]`, last.

mod apply;
mod candidate;
mod change;
mod convention;
mod directive;
mod empty;
mod inline;
mod levels;
mod merge;
mod operators;
mod precedence;
mod redundant;
mod select;
mod trees;
mod verify;
mod wording;

pub use change::{Change, LevelName};
pub(super) use empty::for_cycle;
pub(super) use merge::for_causes;
pub(super) use operators::lone_operator;
pub(super) use verify::Verifier;

use crate::{Algorithm, Decision, Grammar, Terminal};

/// A change that was tried: the conflict goes, and no new one comes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// What to write, and what it means. It may have several lines.
    pub text: String,
    /// What to change.
    pub changes: Vec<Change>,
    /// Whether only the author can tell that it is right: the cause could be settled another way
    /// with other trees, or this fix has a drawback, which its text then names.
    pub is_choice: bool,
    /// A sentence that parsed before and no longer does, if one was found.
    pub lost: Option<Vec<Terminal>>,
    /// The grammar as changed. Its symbols keep their ids.
    pub grammar: Grammar,
    /// The algorithm to build it by.
    pub algorithm: Algorithm,
}

impl Fix {
    /// Whether it adds a `#[fork]`, where every other fix keeps the parser deterministic.
    pub fn is_fork(&self) -> bool {
        self.changes.iter().any(|change| {
            matches!(
                change,
                Change::AddDirective { decision: Decision::Fork, .. }
                    | Change::ExtractElement { decision: Decision::Fork, .. }
            )
        })
    }
}
