//! Reading the parse tables. `lr_core::pack` writes them, and explains their layout.

mod dense;
mod ints;
mod lists;
mod packed;

use alloc::vec::Vec;

pub use dense::Dense;
pub use ints::Ints;
pub use lists::Lists;
pub use packed::Packed;

/// The terminal at the end of the input.
pub(crate) const END: usize = 0;

/// A state's number, as a stack holds it.
pub(crate) type State = u32;

/// A cell of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take the token and enter this state.
    Shift(State),
    /// Reduce by this production.
    Reduce(usize),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
}

impl Action {
    #[inline(always)]
    fn decode(code: usize, states: usize, rules: usize) -> Self {
        match code.checked_sub(states) {
            None => Self::Shift(code as State),
            Some(production) if production < rules => Self::Reduce(production),
            Some(production) if production == rules => Self::Accept,
            Some(_) => Self::Error,
        }
    }
}

/// What reducing by a production does to the stack.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The number of symbols taken off.
    pub length: usize,
    /// The nonterminal put on.
    pub lhs: usize,
}

/// ACTION and GOTO, in either form.
pub trait Table {
    /// What to do on a terminal. The number of terminals stands for input that is none.
    fn action(&self, state: State, terminal: usize) -> Action;

    /// The state after a nonterminal, which the state must have a transition on.
    fn goto(&self, state: State, nonterminal: usize) -> State;

    /// The length and the nonterminal of a production.
    fn shape(&self, production: usize) -> Shape;

    /// Whether a parser with this stack would get past the terminal.
    ///
    /// Merged states and default reductions make the top state's row too generous, so this plays
    /// the reductions through, leaving the stack as it is.
    fn accepts(&self, stack: &[State], terminal: usize) -> bool {
        let Some((&(mut top), mut below)) = stack.split_last() else { return false };
        // Only an empty production puts a state between `below` and `top`.
        let mut between = Vec::new();
        loop {
            let Shape { length, lhs } = match self.action(top, terminal) {
                Action::Reduce(production) => self.shape(production),
                Action::Shift(_) | Action::Accept => return true,
                Action::Error => return false,
            };
            if length == 0 {
                between.push(top);
            } else {
                let from_between = between.len().min(length - 1);
                between.truncate(between.len() - from_between);
                below = &below[..below.len() - (length - 1 - from_between)];
            }
            let Some(&exposed) = between.last().or(below.last()) else { return false };
            top = self.goto(exposed, lhs);
        }
    }
}
