//! The last few places that the parser was in.
//!
//! A mistake often shows only some tokens after it was made: with `if` left out, `x == 1 then` looks
//! like an assignment at first. A repair that cannot reach back to it leads the parser astray, and
//! more errors follow. So, after Burke and Fisher, a repair may begin with one edit a little earlier.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::Branch;
use crate::tables::State;

/// How many tokens back a repair may begin.
const TOKENS: usize = 5;

/// A token whose reductions take more states than this off the stack cannot be undone.
const MAX_POPPED: usize = 64;

/// For each of the latest tokens, the parser before it, on the stack after it as its base.
#[derive(Default)]
pub(super) struct History(VecDeque<Branch>);

impl History {
    /// Notes that the token at a position is about to leave only `kept` states of the stack in place.
    pub(super) fn record(&mut self, stack: &[State], kept: usize, position: usize) {
        if stack.len() - kept > MAX_POPPED {
            return self.clear();
        }
        let oldest = (self.0.len() == TOKENS).then(|| self.0.pop_back());
        let mut before = oldest.flatten().unwrap_or_default();
        (before.position, before.trial.depth) = (position, kept);
        before.trial.above.clear();
        before.trial.above.extend_from_slice(&stack[kept..]);
        self.0.push_front(before);
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// The parser as it is, and then as it was before each token, all on its present stack.
    pub(super) fn branches(&self, stack: &[State], position: usize) -> Vec<Branch> {
        let mut branch = Branch { position, ..Branch::default() };
        branch.trial.reset(stack);
        let mut branches = vec![branch.clone()];
        for Branch { trial: before, position } in &self.0 {
            branch.position = *position;
            branch.trial.above.truncate(before.depth.saturating_sub(branch.trial.depth));
            branch.trial.above.extend_from_slice(&before.above);
            branch.trial.depth = branch.trial.depth.min(before.depth);
            branches.push(branch.clone());
        }
        branches
    }
}
