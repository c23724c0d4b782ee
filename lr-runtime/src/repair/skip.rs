//! The fallback: skipping to the first token from which parsing can go on.
//!
//! An error inside brackets that are never closed must not swallow the rest of the input, so the
//! topmost symbols may be abandoned too. Their number is limited, which keeps this linear.

use alloc::vec::Vec;

use super::search::SHIFTS;
use super::{Branch, Change, Explorer, Fix};
use crate::tables::END;
use crate::trial::Verdict;

/// The most symbols that are taken off the stack.
const MAX_ABANDONED: usize = 32;

/// Adds the fixes that lead from the error at a position to where parsing goes on, and returns
/// that place, unless the input ends first.
pub(super) fn skip(
    explorer: &mut Explorer<'_, '_>,
    mut position: usize,
    fixes: &mut Vec<Fix>,
) -> Option<Branch> {
    let base = explorer.base;
    let mut branch = Branch::default();
    let start = |branch: &mut Branch, abandoned, position| {
        branch.trial.reset(&base[..base.len() - abandoned]);
        branch.position = position;
    };
    loop {
        for abandoned in 0..=MAX_ABANDONED.min(base.len() - 1) {
            start(&mut branch, abandoned, position);
            let mut verdicts = (0..SHIFTS).map(|_| explorer.shift(&mut branch));
            if verdicts.find(|&verdict| verdict != Verdict::Shifted) != Some(Verdict::Refused) {
                let change = Change::Abandon(abandoned);
                fixes.extend((abandoned > 0).then_some(Fix { position, change }));
                start(&mut branch, abandoned, position);
                return Some(branch);
            }
        }
        start(&mut branch, 0, position);
        let skipped = explorer.read(&branch);
        if skipped.terminal == END {
            return None;
        }
        fixes.push(Fix { position, change: Change::Delete(skipped) });
        position = skipped.next;
    }
}
