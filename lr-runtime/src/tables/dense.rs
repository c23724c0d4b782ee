//! The fast form of a parse table.

use super::{Ints, Reader, State};

/// Full matrices without the reductions that only pass a value on. See `lr_core::pack::Dense`.
pub struct Dense {
    pub(super) rows: usize,
    actions: Ints,
    acting_states: Ints,
    pub(super) gotos: Ints,
    pub(super) first_states: Ints,
}

impl Dense {
    /// Reads what `lr-core` wrote.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut fields = Reader(bytes);
        Self {
            rows: fields.number(),
            actions: fields.ints(),
            acting_states: fields.ints(),
            gotos: fields.ints(),
            first_states: fields.ints(),
        }
    }

    #[inline(always)]
    pub(super) fn action(&self, row: u32, lookahead: usize) -> usize {
        self.actions.get(lookahead * self.rows + row as usize)
    }

    #[inline(always)]
    pub(super) fn acting_state(&self, row: u32, lookahead: usize) -> State {
        self.acting_states.get(lookahead * self.rows + row as usize) as State
    }
}
