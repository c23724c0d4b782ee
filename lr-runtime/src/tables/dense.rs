//! The fast form of a parse table.

use super::{Cell, Fields, Ints, State};

/// Full matrices without the reductions that only pass a value on. See `lr_core::pack::Dense`.
pub struct Dense {
    pub(super) rows: usize,
    actions: Ints,
    code_bits: usize,
    pub(super) gotos: Ints,
    pub(super) first_states: Ints,
}

impl Dense {
    /// Reads what `lr-core` wrote.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut fields = Fields(bytes);
        Self {
            rows: fields.number(),
            actions: fields.ints(),
            code_bits: fields.number(),
            gotos: fields.ints(),
            first_states: fields.ints(),
        }
    }

    #[inline(always)]
    pub(super) fn cell(&self, row: u32, lookahead: usize) -> Cell {
        Cell(self.actions.get(lookahead * self.rows + row as usize))
    }

    #[inline(always)]
    pub(super) fn cell_of(&self, acting: State, code: usize) -> Cell {
        Cell((acting as usize) << self.code_bits | code)
    }

    #[inline(always)]
    pub(super) fn code(&self, Cell(cell): Cell) -> usize {
        cell & ((1 << self.code_bits) - 1)
    }

    #[inline(always)]
    pub(super) fn acting_state(&self, Cell(cell): Cell) -> State {
        (cell >> self.code_bits) as State
    }
}
