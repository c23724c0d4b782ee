//! The two moves of an LR parser, made on a stack and told to a sink.

use super::sink::Sink;
use super::stop::{Obstacle, Stop};
use crate::input::Token;
use crate::stack::{Cursor, Full};
use crate::tables::{END, Row, State, Table};

/// Shifts a token, whose value is only taken if it fits. `state` is what the top acts as.
#[inline(always)]
pub(super) fn shift<V: Default, K: Sink<V>>(
    table: Table,
    stack: &mut Cursor<'_>,
    sink: &mut K,
    mut token: Token,
    value: impl FnOnce(&mut K) -> V,
    state: State,
    to: Row,
) -> Result<(), Stop<K::Error>> {
    let too_deep = |Full| Stop::Blocked(Obstacle::TooDeep);
    if table.shifts_end() && token.terminal == END {
        let replaced = stack.push_empty(table, state, to).map_err(too_deep)?;
        sink.stored(stack, replaced);
        sink.shift_end(token.span);
        return Ok(());
    }
    let replaced = stack.shift(table, state, to, token.span).map_err(too_deep)?;
    sink.stored(stack, replaced);
    if table.guarded(token.terminal).is_some() {
        token.terminal = table.symbol(table.state(to));
    }
    let value = value(sink);
    sink.shift(token, value).map_err(Stop::Failed)
}

/// Reduces by a production. `state` is what the top acts as.
#[inline(always)]
pub(crate) fn reduce<V: Default, K: Sink<V>>(
    table: Table,
    stack: &mut Cursor<'_>,
    sink: &mut K,
    production: usize,
    state: State,
) -> Result<(), Obstacle<K::Error>> {
    let shape = sink.reduce(table, production).map_err(Obstacle::FailedReduction)?;
    if table.has_empty() && shape.length == 0 {
        let replaced = stack.push_empty(table, state, table.goto(state, shape.lhs))?;
        sink.stored(stack, replaced);
    } else {
        stack.reduce(table, shape);
    }
    Ok(())
}
