//! The general parser: fed one token at a time, it keeps all that an error needs.

use crate::Span;
use crate::error::{Error, Problem};
use crate::grammar::Semantics;
use crate::input::{Lookahead, Source};
use crate::span_stack::SpanStack;
use crate::stack::{Full, Settings, Stack};
use crate::tables::{Action, Table};

/// Why the machine cannot go on.
pub(crate) enum Stop<E> {
    Accepted,
    /// The table has no action for the token, which is left in the lookahead.
    Refused,
    TooDeep,
    Failed(E, Span),
}

impl<E> From<Full> for Stop<E> {
    fn from(_: Full) -> Self {
        Self::TooDeep
    }
}

/// A parse in progress.
pub(crate) struct Machine {
    stack: Stack,
    spans: SpanStack,
}

impl Machine {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { stack: Stack::new(settings), spans: SpanStack::default() }
    }

    /// Makes the reductions that the lookahead calls for, and shifts it.
    #[inline]
    pub(crate) fn feed<'input, G: Semantics<'input>>(
        &mut self,
        grammar: &mut G,
        values: &mut G::Values,
        lookahead: &mut Lookahead<G::Token>,
    ) -> Result<(), Stop<G::Error>> {
        let table = G::LANGUAGE.table;
        let Lookahead { terminal, span, .. } = *lookahead;
        loop {
            match self.stack.action(table, terminal) {
                Action::Shift(state) => {
                    self.stack.shift(state)?;
                    self.spans.shift(terminal, span);
                    let Some(token) = lookahead.token.take() else { return Ok(()) };
                    let shifted = grammar.shift(values, terminal, token, span);
                    return shifted.map_err(|error| Stop::Failed(error, span));
                }
                Action::Reduce(production) => {
                    let shape = table.shape(production);
                    if let Err(error) = grammar.reduce(values, &mut self.spans, production) {
                        return Err(Stop::Failed(error, self.spans.failure(shape.length)));
                    }
                    self.spans.reduce(shape.length, span);
                    self.stack.reduce(table, shape)?;
                }
                Action::Accept => return Err(Stop::Accepted),
                Action::Error => return Err(Stop::Refused),
            }
        }
    }

    /// Parses all of a source, up to its first error.
    pub(crate) fn parse<'input, G: Semantics<'input>>(
        mut self,
        grammar: &mut G,
        values: &mut G::Values,
        mut source: impl Source<Token = G::Token>,
    ) -> Result<(), Error<G::Error>> {
        loop {
            let mut lookahead = source.next(self.stack.states());
            let Err(stop) = self.feed(grammar, values, &mut lookahead) else { continue };
            let problem = match stop {
                Stop::Accepted => return Ok(()),
                Stop::Refused => {
                    self.stack.rewind();
                    Problem::refusal(G::LANGUAGE, self.stack.states(), &lookahead, &source)
                }
                Stop::TooDeep => Problem::too_deep(self.stack.max_depth(), lookahead.span),
                Stop::Failed(error, span) => return Err(Error::failed(error, span, source.text())),
            };
            return Err(Error::new(problem, source.text()));
        }
    }
}
