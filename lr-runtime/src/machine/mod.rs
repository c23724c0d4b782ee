//! The LR loop, which every method runs.
//!
//! [`run`] takes tokens from a [`Source`], moves a [`Stack`] by the table, and tells a [`Sink`] of
//! each shift and reduction. It is generic over both and always inlined, so a method's copy holds
//! only what its source and sink ask for, with the grammar's tables as constants.
//!
//! It stops at the first thing that goes wrong, and knows nothing of how to word that or get past it.

mod actions;
mod sink;
mod source;

pub(crate) use actions::Actions;
pub(crate) use sink::{Ignore, Sink};
pub(crate) use source::{NoMore, Source, read};

use crate::input::Token;
use crate::stack::{Full, Stack};
use crate::tables::{Action, END, Language, Table};

/// Why the loop has stopped. A token that it has read and not shifted is still the lookahead.
pub(crate) enum Stop<E> {
    /// The input is a sentence.
    Accepted,
    /// The source has no token for now.
    Paused,
    /// The table has no action for the lookahead.
    Refused,
    /// The sink failed on a token.
    BadToken(E),
    /// A reduction could not be made, or a token not pushed. The lookahead may be wrong as well, or
    /// not read yet.
    Blocked(Obstacle<E>),
}

/// What stands in the way of a step of the parser.
pub(crate) enum Obstacle<E> {
    /// The sink failed on a reduction. The stack is as it was before that.
    BadPhrase(E),
    /// The stack is at its limit.
    TooDeep,
}

impl<E> From<Full> for Obstacle<E> {
    #[inline(always)]
    fn from(Full: Full) -> Self {
        Self::TooDeep
    }
}

/// Parses on, starting with the lookahead if there is one.
#[inline(always)]
pub(crate) fn run<S: Source, K: Sink<S::Value>>(
    language: &Language,
    stack: &mut Stack,
    source: &mut S,
    sink: &mut K,
    lookahead: &mut Option<Token<S::Value>>,
) -> Stop<K::Error> {
    let table = K::table(language);
    loop {
        // The sink's `reduce` holds all the actions, so both ways to a reduction meet before it.
        let (production, terminal) = loop {
            let token = match lookahead.take() {
                Some(token) => token,
                None => {
                    if K::RUNS_ACTIONS
                        && let Some(production) = table.sole_reduction(stack.top())
                        && !source.must_be_read(language, stack, production)
                    {
                        break (production, table.unread());
                    }
                    let Some(token) = source.next(language, stack) else { return Stop::Paused };
                    token
                }
            };
            let terminal = token.terminal;
            let stop = match table.action(stack.top(), terminal) {
                Action::Reduce(production) => {
                    *lookahead = Some(token);
                    break (production, terminal);
                }
                // A rule may name the end of the input, which is then still there.
                Action::Shift(to) if table.shifts_end() && terminal == END => {
                    match stack.push_empty(table.acting_state(stack.top(), END), to) {
                        Ok(replaced) => {
                            sink.stored(stack, replaced);
                            sink.shift_end(token.span);
                            *lookahead = Some(token);
                            continue;
                        }
                        Err(full) => Stop::Blocked(full.into()),
                    }
                }
                Action::Shift(to) => match stack.shift(table, terminal, to) {
                    Ok(replaced) => {
                        sink.stored(stack, replaced);
                        match sink.shift(token) {
                            Ok(()) => continue,
                            Err(error) => return Stop::BadToken(error),
                        }
                    }
                    Err(full) => Stop::Blocked(full.into()),
                },
                Action::Accept => Stop::Accepted,
                Action::Error => Stop::Refused,
            };
            *lookahead = Some(token);
            return stop;
        };
        if let Err(obstacle) = reduce(table, stack, sink, production, terminal) {
            return Stop::Blocked(obstacle);
        }
    }
}

/// Reduces by a production, with this terminal ahead.
#[inline(always)]
pub(crate) fn reduce<V, K: Sink<V>>(
    table: Table,
    stack: &mut Stack,
    sink: &mut K,
    production: usize,
    terminal: usize,
) -> Result<(), Obstacle<K::Error>> {
    let shape = sink.reduce(table, production).map_err(Obstacle::BadPhrase)?;
    if table.has_empty() && shape.length == 0 {
        let below = table.acting_state(stack.top(), terminal);
        let replaced = stack.push_empty(below, table.goto(below, shape.lhs))?;
        sink.stored(stack, replaced);
    } else {
        stack.reduce(table, shape);
    }
    Ok(())
}
