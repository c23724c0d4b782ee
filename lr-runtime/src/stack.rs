//! The stack of states, driven by the packed table. It knows nothing of values.

use alloc::vec;
use alloc::vec::Vec;

use crate::tables::{Action, END, Packed, Shape, State, Table};

/// How a parse begins.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The index of the entry point, which is also its start state.
    pub(crate) entry: usize,
    /// The most symbols that the stack may hold.
    pub(crate) max_depth: usize,
}

impl Settings {
    pub(crate) fn is_exceeded_by(self, stack: &[State]) -> bool {
        // The start state stands for no symbol.
        stack.len() - 1 > self.max_depth
    }
}

/// A stack that can take back the reductions since its last shift.
///
/// A table may reduce on a token before it finds it wrong, and what was expected can only be told
/// from the stack as it stood before.
pub(crate) struct Stack {
    states: Vec<State>,
    max_depth: usize,
    untouched: usize,
    /// The states that reductions have replaced since the last shift, from the top.
    popped: Vec<State>,
}

/// The stack has reached its limit.
pub(crate) struct Full;

impl Stack {
    pub(crate) fn new(Settings { entry, max_depth }: Settings) -> Self {
        Self { states: vec![entry as State], max_depth, untouched: 1, popped: Vec::new() }
    }

    pub(crate) fn states(&self) -> &[State] {
        &self.states
    }

    /// How many states have stayed in place since the last shift.
    pub(crate) fn untouched(&self) -> usize {
        self.untouched
    }

    pub(crate) fn max_depth(&self) -> usize {
        self.max_depth
    }

    #[inline(always)]
    pub(crate) fn action(&self, table: &Packed, terminal: usize) -> Action {
        table.action(self.top(), terminal)
    }

    #[inline(always)]
    pub(crate) fn shift(&mut self, terminal: usize, state: State) -> Result<(), Full> {
        self.push(state)?;
        // More input could have come in place of the end, even if a rule has shifted that.
        if terminal != END {
            self.untouched = self.states.len();
            self.popped.clear();
        }
        Ok(())
    }

    /// Takes off the top state for good, unless it is the start state.
    pub(crate) fn pop(&mut self) -> Option<State> {
        let top = (self.states.len() > 1).then(|| self.states.pop())?;
        self.untouched = self.untouched.min(self.states.len());
        top
    }

    #[inline(always)]
    pub(crate) fn reduce(&mut self, table: &Packed, shape: Shape) -> Result<(), Full> {
        let remaining = self.states.len() - shape.length;
        while self.untouched > remaining {
            self.untouched -= 1;
            self.popped.push(self.states[self.untouched]);
        }
        self.states.truncate(remaining);
        self.push(table.goto(self.top(), shape.lhs))
    }

    /// Takes back the reductions since the last shift.
    pub(crate) fn rewind(&mut self) {
        self.states.truncate(self.untouched);
        self.states.extend(self.popped.drain(..).rev());
        self.untouched = self.states.len();
    }

    #[inline(always)]
    fn top(&self) -> State {
        self.states[self.states.len() - 1]
    }

    #[inline(always)]
    fn push(&mut self, state: State) -> Result<(), Full> {
        // The start state stands for no symbol.
        if self.states.len() > self.max_depth {
            return Err(Full);
        }
        self.states.push(state);
        Ok(())
    }
}
