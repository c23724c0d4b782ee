//! The general parser: fed one token at a time, it keeps all that an error needs.

use crate::Span;
use crate::error::{Error, Problem};
use crate::grammar::Semantics;
use crate::input::{Lookahead, Source};
use crate::span_stack::SpanStack;
use crate::stack::{Full, Settings, Stack};
use crate::tables::{Action, State, Table};

/// Why the machine cannot go on.
pub(crate) enum Stop<E> {
    Accepted,
    /// The table has no action for the token, which is left in the lookahead.
    Refused,
    Fatal(Fatal<E>),
}

/// What leaves the values out of step with the stack, so that nothing can recover from it.
pub(crate) enum Fatal<E> {
    TooDeep { limit: usize, span: Span },
    Failed(E, Span),
}

impl<E> Fatal<E> {
    #[cold]
    pub(crate) fn into_error(self, text: Option<&str>) -> Error<E> {
        match self {
            Self::TooDeep { limit, span } => Error::new(Problem::too_deep(limit, span), text),
            Self::Failed(error, span) => Error::failed(error, span, text),
        }
    }
}

impl<E> From<Fatal<E>> for Stop<E> {
    fn from(fatal: Fatal<E>) -> Self {
        Self::Fatal(fatal)
    }
}

/// A parse in progress.
pub(crate) struct Machine {
    pub(crate) stack: Stack,
    pub(crate) spans: SpanStack,
}

impl Machine {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { stack: Stack::new(settings), spans: SpanStack::default() }
    }

    /// Makes the reductions that a token calls for, and returns the state to shift it to.
    #[inline]
    pub(crate) fn reduce<'input, G: Semantics<'input>>(
        &mut self,
        grammar: &mut G,
        values: &mut G::Values,
        terminal: usize,
        span: Span,
    ) -> Result<State, Stop<G::Error>> {
        let table = G::language().table;
        loop {
            match self.stack.action(table, terminal) {
                Action::Shift(state) => return Ok(state),
                Action::Reduce(production) => {
                    let shape = table.shape(production);
                    if let Err(error) = grammar.reduce(values, &mut self.spans, production) {
                        return Err(Fatal::Failed(error, self.spans.failure(shape.length)).into());
                    }
                    self.spans.reduce(shape.length, span);
                    self.stack.reduce(table, shape).map_err(|Full| self.too_deep(span))?;
                }
                Action::Accept => return Err(Stop::Accepted),
                Action::Error => return Err(Stop::Refused),
            }
        }
    }

    #[inline]
    pub(crate) fn shift<'input, G: Semantics<'input>>(
        &mut self,
        grammar: &mut G,
        values: &mut G::Values,
        lookahead: &mut Lookahead<G::Token>,
        state: State,
    ) -> Result<(), Stop<G::Error>> {
        let Lookahead { terminal, span, .. } = *lookahead;
        self.stack.shift(terminal, state).map_err(|Full| self.too_deep(span))?;
        self.spans.shift(terminal, span);
        let Some(token) = lookahead.token.take() else { return Ok(()) };
        let shifted = grammar.shift(values, terminal, token, span);
        shifted.map_err(|error| Fatal::Failed(error, span).into())
    }

    pub(crate) fn too_deep<E>(&self, span: Span) -> Fatal<E> {
        Fatal::TooDeep { limit: self.stack.max_depth(), span }
    }

    /// Parses all of a source, up to its first error.
    pub(crate) fn parse<'input, G: Semantics<'input>>(
        mut self,
        grammar: &mut G,
        values: &mut G::Values,
        mut source: impl Source<Token = G::Token>,
    ) -> Result<(), Error<G::Error>> {
        let language = G::language();
        loop {
            let mut lookahead =
                source.next(|terminal| language.table.accepts(self.stack.states(), terminal));
            let fed = (self.reduce(grammar, values, lookahead.terminal, lookahead.span))
                .and_then(|state| self.shift(grammar, values, &mut lookahead, state));
            match fed {
                Ok(()) => {}
                Err(Stop::Accepted) => return Ok(()),
                Err(Stop::Refused) => {
                    self.stack.rewind();
                    let refusal = source.refusal(language, self.stack.states(), &lookahead);
                    return Err(Error::new(Problem::refusal(refusal), source.text()));
                }
                Err(Stop::Fatal(fatal)) => return Err(fatal.into_error(source.text())),
            }
        }
    }
}
