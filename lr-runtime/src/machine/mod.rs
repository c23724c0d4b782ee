//! The LR loop, which every method runs.
//!
//! [`run`] takes tokens from a [`Source`], moves a [`Stack`] by the table, and tells a [`Sink`] of
//! each shift and reduction. It is generic over both and always inlined, so a method's copy holds
//! only what its source and sink ask for, with the grammar's tables as constants.
//!
//! A sink that runs actions has it reduce *early*, before the next token is read, in a state that has
//! no other action. Mostly that is the state's default, which it would make on a wrong token too. But
//! an empty production is never a default: with `S -> M "a"; M -> ();` a parser that reads first
//! refuses `"b"` at once, and one that reduces early has made `M` by then. Errors must not show the
//! difference, so the stack remembers such *empty phrases* until the next token is shifted.
//!
//! The loop stops at the first thing that goes wrong, and knows nothing of how to word that or get past it.

mod actions;
mod sink;
mod source;

pub(crate) use actions::Actions;
pub(crate) use sink::{Ignore, Sink};
pub(crate) use source::{Given, Prefix, Source, read};

use crate::input::Token;
use crate::span::Span;
use crate::stack::{Cursor, Full, Stack};
use crate::tables::{Action, Cell, END, Language, Row, Table};

/// Why the loop has stopped.
pub(crate) enum Stop<E> {
    /// The input is a sentence.
    Accepted,
    /// The source has no token for now.
    Paused,
    /// The table has no action for the lookahead, or the source has refused it.
    Refused,
    /// The sink failed on a token.
    FailedShift(E),
    /// A reduction could not be made, or a token not pushed. The lookahead may be wrong as well, or
    /// not read yet.
    Blocked(Obstacle<E>),
}

impl<E> Stop<E> {
    /// The obstacle, if there is one. A failed shift is an error whatever comes next, and an `Err`.
    pub(crate) fn into_obstacle(self) -> Result<Option<Obstacle<E>>, E> {
        match self {
            Self::FailedShift(error) => Err(error),
            Self::Blocked(obstacle) => Ok(Some(obstacle)),
            Self::Refused | Self::Paused | Self::Accepted => Ok(None),
        }
    }
}

/// What stands in the way of a step of the parser.
pub(crate) enum Obstacle<E> {
    /// The sink failed on a reduction. The stack is as it was before that.
    FailedReduction(E),
    /// The stack is at its limit.
    TooDeep,
}

impl<E> Obstacle<E> {
    pub(crate) fn map<F>(self, convert: impl FnOnce(E) -> F) -> Obstacle<F> {
        match self {
            Self::FailedReduction(error) => Obstacle::FailedReduction(convert(error)),
            Self::TooDeep => Obstacle::TooDeep,
        }
    }
}

impl<E> From<Full> for Obstacle<E> {
    #[inline(always)]
    fn from(Full: Full) -> Self {
        Self::TooDeep
    }
}

/// Parses on, starting with the lookahead if the source has already given one. Also returns the
/// lookahead at the end: a token that has been read and not shifted.
#[inline(always)]
pub(crate) fn run<S: Source, K: Sink<S::Value>>(
    language: &Language,
    stack: &mut Stack,
    source: &mut S,
    sink: &mut K,
    mut lookahead: Option<Token>,
) -> (Stop<K::Error>, Option<Token>) {
    let table = K::table(language);
    let unread = Token { terminal: table.unread(), span: Span::default() };
    let mut cursor = Cursor::new(stack);
    let stack = &mut cursor;
    let reduces_early = K::RUNS_ACTIONS && S::can_see_actions(language);
    let (stop, token) = 'tokens: loop {
        // The sink's `reduce` holds all the actions, so both ways to a reduction meet before it.
        let (token, mut cell) = if let Some(token) = lookahead.take() {
            (token, table.cell(stack.top(), token.terminal))
        } else if reduces_early
            && let cell = table.cell_before_reading(stack.top())
            && let Some(production) = table.reduction(cell)
            && !source.must_be_read(language, stack, production)
        {
            (unread, cell)
        } else if let Some(token) = source.next(language, stack) {
            if source.refuses(language, stack, token.terminal) {
                break (Stop::Refused, token);
            }
            (token, table.cell(stack.top(), token.terminal))
        } else {
            break (Stop::Paused, unread);
        };

        let to = loop {
            let production = match table.decode(cell) {
                Action::Shift(to) => break to,
                Action::Reduce(production) => production,
                Action::Accept => break 'tokens (Stop::Accepted, token),
                Action::Error => break 'tokens (Stop::Refused, token),
            };
            if let Err(obstacle) = reduce(table, stack, sink, production, cell) {
                break 'tokens (Stop::Blocked(obstacle), token);
            } else if reduces_early && token.terminal == unread.terminal {
                continue 'tokens;
            }
            cell = table.cell(stack.top(), token.terminal);
        };

        if let Err(stop) = shift(table, stack, source, sink, token, cell, to) {
            break (stop, token);
        } else if table.shifts_end() && token.terminal == END {
            // A rule may name the end of the input, which is then still there.
            lookahead = Some(token);
        }
    };
    cursor.close();
    (stop, Some(token).filter(|token| token.terminal != unread.terminal))
}

#[inline(always)]
fn shift<S: Source, K: Sink<S::Value>>(
    table: Table,
    stack: &mut Cursor<'_>,
    source: &mut S,
    sink: &mut K,
    token: Token,
    cell: Cell,
    to: Row,
) -> Result<(), Stop<K::Error>> {
    let state = table.acting_state(stack.top(), cell);
    let too_deep = |Full| Stop::Blocked(Obstacle::TooDeep);
    if table.shifts_end() && token.terminal == END {
        let replaced = stack.push_empty(state, to).map_err(too_deep)?;
        sink.stored(stack, replaced);
        sink.shift_end(token.span);
        return Ok(());
    }
    let replaced = stack.shift(table, state, to).map_err(too_deep)?;
    sink.stored(stack, replaced);
    sink.shift(token, source.value()).map_err(Stop::FailedShift)
}

/// Reduces by the production that is in a cell of the top's row.
#[inline(always)]
pub(crate) fn reduce<V, K: Sink<V>>(
    table: Table,
    stack: &mut Cursor<'_>,
    sink: &mut K,
    production: usize,
    cell: Cell,
) -> Result<(), Obstacle<K::Error>> {
    let shape = sink.reduce(table, production).map_err(Obstacle::FailedReduction)?;
    if table.has_empty() && shape.length == 0 {
        let below = table.acting_state(stack.top(), cell);
        let replaced = stack.push_empty(below, table.goto(below, shape.lhs))?;
        sink.stored(stack, replaced);
    } else {
        stack.reduce(table, shape);
    }
    Ok(())
}
