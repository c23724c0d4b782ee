//! Changes that remove a conflict. Each kind proposes, and a [`Verifier`] decides.

mod change;
mod convention;
mod empty;
mod inline;
mod precedence;
mod redundant;
mod verify;

pub use change::{Change, LevelName};
pub(super) use empty::for_cycle;
pub(super) use verify::Verifier;

use super::{Cause, Trouble};
use crate::{Algorithm, Grammar};

/// A change that was tried: the conflict goes, no new one comes, and its examples still parse.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// What to write, and what it means. It may have several lines.
    pub text: String,
    /// What to change.
    pub changes: Vec<Change>,
    /// Whether only the author can tell that it is right: another fix of the cause gives other
    /// trees, or this one loses sentences, or it has an action with effects run later.
    pub is_choice: bool,
    /// The grammar as changed. Its symbols keep their ids.
    pub grammar: Grammar,
    /// The algorithm to build it by.
    pub algorithm: Algorithm,
}

/// The fixes of an explained cause.
pub(super) fn for_cause(trial: &Verifier, cause: &Cause) -> Vec<Fix> {
    let fix = match cause.trouble {
        // Precedence would silence the other kinds too, by cutting sentences out of the language.
        Trouble::Ambiguity => match redundant::fix(trial, cause) {
            None => return precedence::fixes(trial, cause),
            fix => fix,
        },
        Trouble::Lookahead | Trouble::Undecided => inline::fix(trial, cause),
        Trouble::Algorithm => {
            let text = format!("use {}", trial.dialect.algorithm(Algorithm::Ielr));
            let fix = Fix { algorithm: Algorithm::Ielr, ..trial.fix(trial.builder(), text) };
            trial.verify(fix, cause)
        }
        Trouble::Unexplained => None,
    };
    Vec::from_iter(fix)
}
