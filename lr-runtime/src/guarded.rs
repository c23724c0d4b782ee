//! A machine that tries each token before it runs an action for it, and so can outlive an error.

use crate::Span;
use crate::grammar::Semantics;
use crate::input::Lookahead;
use crate::machine::{Machine, Stop};
use crate::oracle::Oracle;
use crate::stack::{Full, Settings};
use crate::tables::{END, Packed, State};
use crate::trial::{Trial, Verdict};

/// A [`Machine`] with an [`Oracle`] that is kept true to its stack.
pub(crate) struct Guarded {
    machine: Machine,
    oracle: Oracle<'static>,
}

impl Guarded {
    pub(crate) fn new(table: &'static Packed, settings: Settings) -> Self {
        Self { machine: Machine::new(settings), oracle: Oracle::new(table) }
    }

    pub(crate) fn states(&self) -> &[State] {
        self.machine.stack.states()
    }

    pub(crate) fn states_and_oracle(&mut self) -> (&[State], &mut Oracle<'static>) {
        (self.machine.stack.states(), &mut self.oracle)
    }

    pub(crate) fn accepts(&mut self, terminal: usize) -> bool {
        self.oracle.accepts(self.machine.stack.states(), terminal)
    }

    pub(crate) fn can_finish(&self, table: &Packed) -> bool {
        let mut trial = Trial::default();
        trial.reset(self.states());
        trial.advance(table, self.states(), END) == Verdict::Accepted
    }

    /// See [`Machine::reduce`].
    pub(crate) fn reduce<'input, G: Semantics<'input>>(
        &mut self,
        grammar: &mut G,
        values: &mut G::Values,
        terminal: usize,
        span: Span,
    ) -> Result<State, Stop<G::Error>> {
        let reduced = self.machine.reduce(grammar, values, terminal, span);
        self.oracle.cut(self.machine.stack.untouched());
        reduced
    }

    /// Shifts the lookahead, or leaves everything as it is if it is refused.
    pub(crate) fn feed<'input, G: Semantics<'input>>(
        &mut self,
        grammar: &mut G,
        values: &mut G::Values,
        lookahead: &mut Lookahead<G::Token>,
    ) -> Result<(), Stop<G::Error>> {
        if !self.accepts(lookahead.terminal) {
            return Err(Stop::Refused);
        }
        let state = self.reduce(grammar, values, lookahead.terminal, lookahead.span)?;
        self.machine.shift(grammar, values, lookahead, state)
    }

    /// Drops the top symbol with its value, and returns its span. The start state stays.
    pub(crate) fn discard<'input, G: Semantics<'input>>(
        &mut self,
        values: &mut G::Values,
    ) -> Option<Span> {
        let state = self.machine.stack.pop()?;
        self.oracle.cut(self.machine.stack.untouched());
        G::discard(values, G::language().table.symbols.get(state as usize));
        Some(self.machine.spans.pop())
    }

    /// Shifts `error`. [`Self::close_error`] must follow, once it is known how much that covers.
    pub(crate) fn open_error<E>(
        &mut self,
        terminal: usize,
        state: State,
        span: Span,
    ) -> Result<(), Stop<E>> {
        Ok(self.machine.stack.shift(terminal, state).map_err(|Full| self.machine.too_deep(span))?)
    }

    pub(crate) fn close_error(&mut self, terminal: usize, skipped: Span) {
        if skipped.is_empty() {
            self.machine.spans.reduce(0, skipped);
        } else {
            self.machine.spans.shift(terminal, skipped);
        }
    }
}
