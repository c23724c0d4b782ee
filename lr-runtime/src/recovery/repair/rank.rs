//! Choosing among equally cheap repairs the one after which the parser gets furthest.
//!
//! They all parse on in step. Most soon fail, or come to the same stack as one found earlier and
//! so can do no better than it. Few are left to run far.

use alloc::vec::Vec;

use super::explorer::{Branch, Explorer};
use crate::slice_set::SliceSet;
use crate::stack::Outcome;

/// The offset of a branch that has accepted the input.
const ACCEPTED: usize = usize::MAX;

/// The index of the first branch that is still going when the others have failed. If several are when
/// the explorer has taken `limit` steps, it is the first of those with the fewest symbols, since a
/// bracket that is never closed can take long to show.
pub(super) fn furthest(
    explorer: &mut Explorer<'_>,
    branches: Vec<Branch>,
    limit: usize,
) -> Option<usize> {
    let mut running: Vec<_> = branches.into_iter().enumerate().collect();
    let (mut seen, mut words) = (SliceSet::default(), Vec::new());
    loop {
        let first = running.first()?.0;
        let rear = running.iter().map(|(_, branch)| branch.position.progress()).min()?;
        if running.len() == 1 || running[0].1.position.offset == ACCEPTED {
            return Some(first);
        } else if explorer.steps >= limit {
            return running.iter().min_by_key(|(_, branch)| branch.trial.depth()).map(|it| it.0);
        }
        explorer.steps += running.len();
        running.retain_mut(|(_, branch)| {
            if branch.position.progress() != rear {
                return true;
            }
            words.clear();
            explorer.encode(branch, &mut words);
            seen.insert(&words)
                && match explorer.shift(branch) {
                    Outcome::Shifted(_) => true,
                    Outcome::Accepted => {
                        branch.position.offset = ACCEPTED;
                        true
                    }
                    Outcome::Refused | Outcome::Undecided => false,
                }
        });
        if running.is_empty() {
            return Some(first);
        }
    }
}
