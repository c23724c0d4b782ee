//! The fast table, which a small grammar has for parsing text.

use super::{Action, Ints, Packed, Shape, State, Table};

/// A full matrix without the reductions that only pass a value on. See `lr_core::pack::Dense`.
#[expect(missing_docs, reason = "the fields are documented where they are made")]
pub struct Dense {
    /// The same grammar's other table, which has the productions.
    pub packed: &'static Packed,
    pub states: usize,
    pub cells: Ints,
}

impl Dense {
    #[inline(always)]
    fn cell(&self, state: State, column: usize) -> usize {
        self.cells.get(column * self.states + state as usize)
    }
}

impl Table for Dense {
    #[inline(always)]
    fn action(&self, state: State, terminal: usize) -> Action {
        Action::decode(self.cell(state, terminal), self.states, self.packed.rules)
    }

    #[inline(always)]
    fn goto(&self, state: State, nonterminal: usize) -> State {
        self.cell(state, self.packed.terminals + 1 + nonterminal) as State
    }

    #[inline(always)]
    fn shape(&self, production: usize) -> Shape {
        self.packed.shape(production)
    }
}
