//! The loop's way through a fork.
//!
//! The stack follows the readings on states alone, and the sink only holds the values of the tokens.
//! Once one reading is left, the sink is told its moves as if the parser had known them all along.

use alloc::boxed::Box;

use super::moves::{reduce, shift};
use super::sink::Sink;
use super::source::Source;
use super::stop::{Obstacle, Stop};
use crate::hint::seldom;
use crate::input::Token;
use crate::span::Span;
use crate::stack::{Cursor, Move, Progress, Stack};
use crate::tables::{Language, State, Table};

/// Has every reading take a token. `state` is what the top acts as.
#[inline(always)]
pub(super) fn follow<'a, S: Source, K: Sink<S::Value>>(
    language: impl Fn() -> &'a Language + Copy,
    stack: &mut Cursor<'_>,
    source: &mut S,
    sink: &mut K,
    token: Token,
    state: State,
) -> Result<(), Stop<K::Error>> {
    seldom();
    stack.with_stack(|stack| {
        let progress = advance(move || K::table(language()), stack, token, state);
        match progress {
            Progress::Open | Progress::Closed => sink.hold(source.value()),
            Progress::Accepted => {}
            Progress::Refused => return Err(Stop::Refused),
            Progress::TooManyReadings(problem) => return Err(Stop::FailedFork(problem)),
        }
        if !matches!(progress, Progress::Open) {
            close(language, stack, sink, token.span)?;
        }
        if matches!(progress, Progress::Accepted) { Err(Stop::Accepted) } else { Ok(()) }
    })
}

/// This stays out of the loop, whose registers it would take.
#[inline(never)]
fn advance(table: impl Fn() -> Table, stack: &mut Stack, token: Token, state: State) -> Progress {
    stack.fork_on(table(), state, token.terminal, token.span)
}

/// Makes the moves of the reading that has been chosen, before the token with this span.
#[inline(never)]
pub(crate) fn close<'a, V: Default, K: Sink<V>>(
    language: impl Fn() -> &'a Language,
    stack: &mut Stack,
    sink: &mut K,
    ahead: Span,
) -> Result<(), Stop<K::Error>> {
    let table = K::table(language());
    let mut fork = stack.close_fork(table);
    if K::STOPS_AT_AMBIGUITY
        && let Some(ambiguity) = fork.take_first_ambiguity()
    {
        return Err(Stop::FailedFork(ambiguity));
    }
    let (mut cursor, mut moves) = (Cursor::new(stack), fork.moves(table, ahead));
    let failure = loop {
        let Some(next) = moves.next() else { break None };
        let state = table.state(cursor.top());
        let made = match next {
            Move::Shift { terminal, span, to } => {
                shift(table, &mut cursor, sink, Token { terminal, span }, K::release, state, to)
            }
            Move::Reduce(production) => {
                reduce(table, &mut cursor, sink, production, state).map_err(Stop::Blocked)
            }
        };
        if let Err(stop) = made {
            let token = [next].into_iter().chain(&mut moves).find_map(Move::token_span);
            break Some((stop, token.unwrap_or(ahead)));
        }
    };
    drop(moves);
    cursor.close();
    stack.keep_fork(fork);

    // The tokens after an obstacle are known to fit, so it is the error.
    match failure {
        None => Ok(()),
        Some((Stop::Blocked(Obstacle::FailedReduction(error)), _)) => Err(Stop::Failed(error)),
        Some((Stop::Blocked(Obstacle::TooDeep), token)) => {
            Err(Stop::FailedFork(Box::new(stack.too_deep(token))))
        }
        Some((stop, _)) => Err(stop),
    }
}
