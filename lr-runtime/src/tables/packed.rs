//! The compact form of a parse table.

use super::guards::{MAX_GUARDS, TERMINAL_BITS};
use super::{Fields, Forks, Guard, Ints, State};

/// A table with every state and reduction of the automaton. See `lr_core::pack::Packed`.
pub struct Packed {
    pub(super) terminals: usize,
    pub(super) states: usize,
    pub(super) rules: usize,
    pub(super) has_empty: bool,
    pub(super) shifts_end: bool,
    bases: Ints,
    checks: Ints,
    exceptions: Ints,
    usual_targets: Ints,
    usual_offsets: Ints,
    usual_bits: &'static [u8],
    defaults: Ints,
    pub(super) sole_reductions: Ints,
    pub(super) symbols: Ints,
    pub(super) lengths: Ints,
    pub(super) lhs: Ints,
    pub(super) forks: Option<Forks>,
    pub(super) guards: &'static [Guard],
}

impl Packed {
    /// Reads what `lr-core` wrote.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut fields = Fields(bytes);
        Self {
            terminals: fields.number(),
            states: fields.number(),
            rules: fields.number(),
            has_empty: fields.flag(),
            shifts_end: fields.flag(),
            bases: fields.ints(),
            checks: fields.ints(),
            exceptions: fields.ints(),
            usual_targets: fields.ints(),
            usual_offsets: fields.ints(),
            usual_bits: fields.bytes(),
            defaults: fields.ints(),
            sole_reductions: fields.ints(),
            symbols: fields.ints(),
            lengths: fields.ints(),
            lhs: fields.ints(),
            forks: if fields.flag() { Some(Forks::read(&mut fields)) } else { None },
            guards: &[],
        }
    }

    /// The same, for a grammar with these guards.
    pub const fn with_guards(self, guards: &'static [Guard]) -> Self {
        assert!(guards.len() <= MAX_GUARDS as usize, "a grammar may have at most 12 guards");
        assert!(
            self.terminals + 2 < 1 << TERMINAL_BITS,
            "too many tokens for a grammar with guards"
        );
        Self { guards, ..self }
    }

    #[inline(always)]
    pub(super) fn action(&self, state: State, terminal: usize) -> usize {
        let state = state as usize;
        if let Some(code) = self.exception(state, terminal) {
            return code;
        }
        let bits = self.usual_bits[self.usual_offsets.get(state) + terminal / 8];
        if bits >> (terminal % 8) & 1 == 1 {
            self.usual_targets.get(terminal)
        } else {
            self.defaults.get(state)
        }
    }

    #[inline(always)]
    pub(super) fn goto(&self, state: State, nonterminal: usize) -> usize {
        let column = self.terminals + 1 + nonterminal;
        self.exception(state as usize, column).unwrap_or_else(|| self.usual_targets.get(column))
    }

    #[inline(always)]
    fn exception(&self, state: usize, column: usize) -> Option<usize> {
        let slot = self.bases.get(state) + column;
        (self.checks.get(slot) == column).then(|| self.exceptions.get(slot))
    }
}
