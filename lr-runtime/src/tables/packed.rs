//! The compact table, which every grammar has.

use super::{Action, Ints, Shape, State, Table};

/// A table with every state and reduction of the automaton. See `lr_core::pack::Packed`.
#[expect(missing_docs, reason = "the fields are documented where they are made")]
pub struct Packed {
    pub terminals: usize,
    pub states: usize,
    pub rules: usize,
    pub bases: Ints,
    pub checks: Ints,
    pub exceptions: Ints,
    pub usual_targets: Ints,
    pub usual_offsets: Ints,
    pub usual_bits: &'static [u8],
    pub defaults: Ints,
    pub symbols: Ints,
    pub lengths: Ints,
    pub lhs: Ints,
}

impl Packed {
    #[inline(always)]
    fn exception(&self, state: usize, column: usize) -> Option<usize> {
        let slot = self.bases.get(state) + column;
        (self.checks.get(slot) == column).then(|| self.exceptions.get(slot))
    }
}

impl Table for Packed {
    #[inline(always)]
    fn action(&self, state: State, terminal: usize) -> Action {
        let state = state as usize;
        let code = self.exception(state, terminal).unwrap_or_else(|| {
            let bits = self.usual_bits[self.usual_offsets.get(state) + terminal / 8];
            if bits >> (terminal % 8) & 1 == 1 {
                self.usual_targets.get(terminal)
            } else {
                self.defaults.get(state)
            }
        });
        Action::decode(code, self.states, self.rules)
    }

    #[inline(always)]
    fn goto(&self, state: State, nonterminal: usize) -> State {
        let column = self.terminals + 1 + nonterminal;
        let exception = self.exception(state as usize, column);
        exception.unwrap_or_else(|| self.usual_targets.get(column)) as State
    }

    #[inline(always)]
    fn shape(&self, production: usize) -> Shape {
        Shape { length: self.lengths.get(production), lhs: self.lhs.get(production) }
    }
}
