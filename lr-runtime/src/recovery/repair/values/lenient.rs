//! The sink that runs actions in a repaired parse, and goes on when one fails.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::error::{Edit, Error, Repair};
use crate::grammar::Semantics;
use crate::input::Token;
use crate::machine::{Actions, Sink};
use crate::span::Span;
use crate::tables::{Shape, Table};

/// A token without a value is one that a repair has inserted.
pub(super) struct Lenient<'input, G: Semantics<'input>> {
    pub(super) actions: Actions<'input, G, true>,
    /// All that have been found, by this sink or its parser.
    pub(super) errors: Vec<Error<G::Error>>,
    /// Whether each symbol on the stack has its value. Once one lacks it, no action runs.
    pub(super) has_values: bool,
}

impl<'input, G: Semantics<'input>> Lenient<'input, G> {
    #[inline(always)]
    pub(super) fn new(grammar: G) -> Self {
        Self { actions: Actions::new(grammar), errors: Vec::new(), has_values: true }
    }

    /// Drops the value of the topmost symbol.
    pub(super) fn discard(&mut self, symbol: usize) {
        if self.has_values {
            self.actions.discard(symbol);
        }
    }

    /// Notes the failure of an action, which may be that of a token.
    #[cold]
    fn fail(&mut self, error: Error<G::Error>, token: Option<Token>) {
        // A phrase that a repair has changed is not the author's, and it has its error already.
        if token.is_some() || !self.errors.iter().any(|it| has_changed(it, error.span())) {
            self.errors.push(error);
        }
        match token.filter(|token| G::can_be_missing(token.terminal)) {
            Some(token) => self.actions.push_missing(token),
            None => self.has_values = false,
        }
    }
}

impl<'input, G: Semantics<'input>> Sink<Option<G::Token>> for Lenient<'input, G> {
    type Error = Infallible;

    const RUNS_ACTIONS: bool = true;

    #[inline(always)]
    fn ask(&self, token: Token, value: &Option<G::Token>) -> Token {
        token.asked(&self.actions.grammar, value.as_ref(), self.has_values)
    }

    #[inline(always)]
    fn shift(&mut self, token: Token, value: Option<G::Token>) -> Result<(), Infallible> {
        if self.has_values {
            let is_inserted = value.is_none();
            match self.actions.shift(token, value) {
                Ok(()) if is_inserted => self.actions.push_missing(token),
                Ok(()) => {}
                Err(error) => self.fail(error, Some(token)),
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn hold(&mut self, value: Option<G::Token>) {
        self.actions.hold(value);
    }

    #[inline(always)]
    fn release(&mut self) -> Option<G::Token> {
        self.actions.release()
    }

    #[inline(always)]
    fn shift_end(&mut self, span: Span) {
        self.actions.shift_end(span);
    }

    #[inline(always)]
    fn reduce(&mut self, table: Table, production: usize) -> Result<Shape, Infallible> {
        if self.has_values {
            match self.actions.reduce(table, production) {
                Ok(shape) => return Ok(shape),
                Err(error) => self.fail(error, None),
            }
        }
        Ok(table.shape(production))
    }
}

/// Whether the repair of an error has an edit in a phrase, or at one of its ends.
fn has_changed<E>(error: &Error<E>, phrase: Span) -> bool {
    error.repair().into_iter().flat_map(Repair::edits).any(|edit| match *edit {
        Edit::Insert { offset, .. } => (phrase.start..=phrase.end).contains(&offset),
        Edit::Delete { span } => phrase.start <= span.start && span.end <= phrase.end,
    })
}
