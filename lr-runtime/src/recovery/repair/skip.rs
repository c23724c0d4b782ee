//! The fallback: skipping to the first token from which parsing can go on.
//!
//! An error inside brackets that are never closed must not swallow the rest of the input, so the
//! topmost symbols may be abandoned too. Their number is limited, which keeps this linear.

use alloc::vec::Vec;

use super::explorer::{Branch, Explorer};
use super::plan::{Change, Correction, Plan};
use super::search::SHIFTS;
use crate::stack::Outcome;
use crate::tables::{END, Row};

/// The most symbols that are taken off the stack.
const MAX_ABANDONED: usize = 32;

/// The plan that leads from the parser at an error to where parsing can go on.
pub(super) fn plan(explorer: &mut Explorer<'_>, error: &Branch) -> Plan {
    let (mut start, mut corrections) = (error.clone(), Vec::new());
    let end = loop {
        let position = start.position;
        if let Some(abandoned) = fewest_abandoned(explorer, &start) {
            let change = Change::Abandon(abandoned);
            corrections.extend((abandoned > 0).then_some(Correction {
                position,
                change,
                next: position,
            }));
            break Some(position);
        }
        let skipped = explorer.read(&start);
        if skipped.token.terminal == END {
            break None;
        }
        // Skipped quotes and brackets still say how the text reads, but blocks must stay in step.
        let next = match explorer.language.is_layout(skipped.token.terminal) {
            true => explorer.delete(position, skipped),
            false => skipped.next,
        };
        corrections.push(Correction { position, change: Change::Delete(skipped), next });
        start.position = next;
    };
    Plan { undone: 0, corrections, end }
}

/// How many symbols must go for the real stack to get past the next few tokens, if any will do.
fn fewest_abandoned(explorer: &mut Explorer<'_>, start: &Branch) -> Option<usize> {
    let (depth, mut branch) = (start.trial.depth(), Branch::default());
    (0..=MAX_ABANDONED.min(depth)).find(|&abandoned| {
        branch.copy(start);
        if abandoned > 0 {
            branch.trial.set(depth - abandoned, Row(explorer.base.slots[depth - abandoned]));
        }
        let mut outcomes = (0..SHIFTS).map(|_| explorer.shift(&mut branch));
        outcomes.find(|it| !matches!(it, Outcome::Shifted(_))) != Some(Outcome::Refused)
    })
}
