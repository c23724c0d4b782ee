//! Trying tokens on a stack without changing it.
//!
//! Merged states and default reductions make a state's row too generous, so the only way to know
//! whether a token will be shifted is to play its reductions through.

use alloc::vec::Vec;

use crate::tables::{Action, END, Shape, State, Table};

/// What becomes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Shifted,
    Accepted,
    Refused,
}

/// An imagined stack: the lowest states of a real one, its *base*, and others on top of those.
#[derive(Clone, Default)]
pub(crate) struct Trial {
    /// How many states of the base it keeps.
    pub(crate) depth: usize,
    /// The rest, at least one. A reduction that reaches into the base leaves exactly one.
    pub(crate) above: Vec<State>,
}

impl Trial {
    /// Becomes the same as a stack.
    pub(crate) fn reset(&mut self, base: &[State]) {
        self.set(base.len() - 1, base[base.len() - 1]);
    }

    /// Becomes `depth` states of the base and one more.
    pub(crate) fn set(&mut self, depth: usize, top: State) {
        self.depth = depth;
        self.above.clear();
        self.above.push(top);
    }

    /// Becomes the same as another trial, in its own memory.
    pub(crate) fn copy(&mut self, other: &Self) {
        self.depth = other.depth;
        self.above.clone_from(&other.above);
    }

    /// Makes the base the same as this.
    pub(crate) fn commit(&self, base: &mut Vec<State>) {
        base.truncate(self.depth);
        base.extend_from_slice(&self.above);
    }

    /// Appends words that are equal for equal stacks.
    pub(crate) fn encode(&self, base: &[State], words: &mut Vec<usize>) {
        let mut shared = 0;
        while shared + 1 < self.above.len()
            && base.get(self.depth + shared) == Some(&self.above[shared])
        {
            shared += 1;
        }
        words.push(self.depth + shared);
        words.extend(self.above[shared..].iter().map(|&state| state as usize));
    }

    /// Becomes the stack that was encoded.
    pub(crate) fn decode(&mut self, words: &[usize]) {
        self.depth = words[0];
        self.above.clear();
        self.above.extend(words[1..].iter().map(|&state| state as State));
    }

    pub(crate) fn top(&self) -> State {
        self.above[self.above.len() - 1]
    }

    pub(crate) fn reduce(
        &mut self,
        table: &impl Table,
        base: &[State],
        Shape { length, lhs }: Shape,
    ) {
        let kept = self.above.len().saturating_sub(length);
        self.depth -= length.saturating_sub(self.above.len());
        self.above.truncate(kept);
        let exposed = if kept == 0 { base[self.depth - 1] } else { self.top() };
        self.above.push(table.goto(exposed, lhs));
    }

    /// Takes a token as the parser would.
    ///
    /// A rule may shift the end of the input, which is then still there. So that is never
    /// [`Verdict::Shifted`].
    pub(crate) fn advance(
        &mut self,
        table: &impl Table,
        base: &[State],
        terminal: usize,
    ) -> Verdict {
        self.descend(table, base, terminal, 0).unwrap_or(Verdict::Refused)
    }

    /// The same, but stops as soon as the reductions bring the depth below `floor`.
    pub(crate) fn descend(
        &mut self,
        table: &impl Table,
        base: &[State],
        terminal: usize,
        floor: usize,
    ) -> Option<Verdict> {
        while self.depth >= floor {
            match table.action(self.top(), terminal) {
                Action::Shift(state) => {
                    self.above.push(state);
                    if terminal != END {
                        return Some(Verdict::Shifted);
                    }
                }
                Action::Reduce(production) => self.reduce(table, base, table.shape(production)),
                Action::Accept => return Some(Verdict::Accepted),
                Action::Error => return Some(Verdict::Refused),
            }
        }
        None
    }
}
