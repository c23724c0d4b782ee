//! Panic mode: going on after a syntax error by the grammar's `error` rules, as yacc does.
//!
//! Each recovery ends with a token that will be shifted, or gives up, so the parse always advances.

use alloc::vec::Vec;
use core::mem;

use super::diagnosis::{self, obstacle_error, precedes_refusal};
use crate::error::{Error, Recovered};
use crate::grammar::{Semantics, Start};
use crate::input::{Ask, Reader, Token};
use crate::machine::{self, Actions, Obstacle, Sink, Source, Stop};
use crate::span::Span;
use crate::stack::{Cursor, Settings, Stack};
use crate::tables::{Action, END, Language, Row, State};

/// An error that comes before so many tokens have been shifted since the last is not reported, as it
/// is likely to follow from that one.
const QUIET_SHIFTS: usize = 3;

/// Parses all of an input, or as much as `error` rules allow.
pub(crate) fn recover<'input, G: Start<'input, ENTRY>, const ENTRY: usize>(
    grammar: G,
    reader: impl Reader<Value = Option<G::Token>>,
    settings: Settings,
) -> Recovered<G::Value, G::Error> {
    let mut parser = Recovery {
        stack: Stack::new(G::language().table, settings),
        source: TriedFirst { reader, can_fail: G::can_fail, tokens_read: QUIET_SHIFTS },
        actions: Actions::new(grammar),
        errors: Vec::new(),
    };
    let mut lookahead = None;
    let value = loop {
        let Recovery { stack, source, actions, .. } = &mut parser;
        match parse_on(stack, source, actions, lookahead) {
            (Stop::Accepted, _) => break Some(actions.finish()),
            (stop, ahead) => match parser.get_past(stop, ahead) {
                Ok(token) => lookahead = Some(token),
                Err(GaveUp(error)) => {
                    parser.report_ambiguities();
                    parser.errors.extend(error);
                    break None;
                }
            },
        }
    };
    parser.report_ambiguities();
    Error::locate_all(&mut parser.errors, parser.source.reader.text());
    Recovered { value, errors: parser.errors }
}

/// The loop has a function of its own, in which nothing else has the addresses of its state.
#[inline(never)]
fn parse_on<'input, G: Semantics<'input>, S: Source<Value = Option<G::Token>>>(
    stack: &mut Stack,
    source: &mut S,
    actions: &mut Actions<'input, G, true>,
    lookahead: Option<Token>,
) -> (Stop<Error<G::Error>>, Option<Token>) {
    machine::run(G::language, stack, source, actions, lookahead)
}

/// A reader that keeps the loop from any reduction that would change what recovery keeps.
///
/// Yacc makes a wrong token's default reductions before it recovers, so the loop may nearly always run
/// on. Only after an empty phrase that was [made early](machine) could it go further than that, and
/// take a state that shifts `error` off the stack.
struct TriedFirst<R> {
    reader: R,
    /// Whether the action of a production may fail.
    can_fail: fn(usize) -> bool,
    /// How many have been read since the last error.
    tokens_read: usize,
}

impl<R: Reader> Source for TriedFirst<R> {
    type Value = R::Value;

    #[inline(always)]
    fn can_see_actions(language: &Language) -> bool {
        R::can_see_actions(language)
    }

    #[inline(always)]
    fn next(
        &mut self,
        language: &Language,
        stack: &mut Cursor<'_>,
        ask: impl Ask<Self::Value>,
    ) -> Option<Token> {
        self.tokens_read += 1;
        Some(machine::read(&mut self.reader, language, stack, ask))
    }

    #[inline(always)]
    fn refuses(&mut self, language: &Language, stack: &mut Cursor<'_>, terminal: usize) -> bool {
        let table = language.table;
        // A rule that takes the end of the input would keep too much as well.
        if table.shifts_end() && terminal == END {
            return !stack.accepts(table, terminal);
        }
        table.has_empty()
            && R::can_see_actions(language)
            && !stack.would_make_empty_phrases(table, terminal)
    }

    #[inline(always)]
    fn value(&mut self) -> R::Value {
        Reader::value(&mut self.reader)
    }

    #[inline(always)]
    fn look<T>(&self, at: impl FnOnce(&R::Value) -> T) -> T {
        Reader::look(&self.reader, at)
    }

    /// A reduction is harmless if `error` itself calls for it, or if it cannot fail and takes no state
    /// that shifts `error`.
    #[inline(always)]
    fn must_be_read(
        &mut self,
        language: &Language,
        stack: &mut Cursor<'_>,
        production: usize,
    ) -> bool {
        let table = language.table;
        let Some(error) = language.error_terminal.filter(|_| table.has_empty()) else {
            return false;
        };
        if !stack.has_empty_phrases() {
            return false;
        }
        let Some(below_top) = table.shape(production).length.checked_sub(1) else { return false };
        let shifts_error = |&state: &State| table.shifts(Row(state), error);
        ((self.can_fail)(production) || stack.topmost_slots(below_top).iter().any(shifts_error))
            && !stack.accepts(table, error)
    }
}

struct Recovery<'input, G: Semantics<'input>, R> {
    stack: Stack,
    source: TriedFirst<R>,
    actions: Actions<'input, G, true>,
    errors: Vec<Error<G::Error>>,
}

/// The parse cannot go on, perhaps for one more error.
struct GaveUp<E>(Option<Error<E>>);

impl<'input, G, R> Recovery<'input, G, R>
where
    G: Semantics<'input>,
    R: Reader<Value = Option<G::Token>>,
{
    /// Reports why the loop stopped, and returns the token with which it can go on.
    #[cold]
    fn get_past(
        &mut self,
        stop: Stop<Error<G::Error>>,
        lookahead: Option<Token>,
    ) -> Result<Token, GaveUp<G::Error>> {
        let language = G::language();
        let obstacle = stop.into_obstacle().map_err(|error| GaveUp(Some(error)))?;
        let token = lookahead.unwrap_or_else(|| self.read());
        self.report_ambiguities();
        self.check_depth(token)?;
        let is_wrong = !self.accepts(token.terminal);
        if is_wrong && self.source.tokens_read >= QUIET_SHIFTS {
            let (input, is_first) = (&self.source.reader, self.errors.is_empty());
            let problem = diagnosis::refusal(language, &mut self.stack, token, input, is_first);
            self.errors.push(Error::new(problem, None));
        }
        if let Some(obstacle) = obstacle
            && (!is_wrong || self.blocks_recovery(&obstacle, token.terminal))
        {
            return Err(self.give_up(obstacle, token.span));
        }
        self.resume(token)
    }

    /// Whether an obstacle ends the parse although the terminal ahead of it is wrong.
    ///
    /// It does unless it was met only by reducing early. It is then the action of an empty
    /// production, which has taken no value off the stack, so recovery can go on.
    fn blocks_recovery(&mut self, obstacle: &Obstacle<Error<G::Error>>, terminal: usize) -> bool {
        let language = G::language();
        language.error_terminal.is_some_and(|error| {
            matches!(obstacle, Obstacle::TooDeep)
                || precedes_refusal(obstacle, language, &mut self.stack, terminal)
                || self.accepts(error)
        })
    }

    /// Drops symbols until `error` can be shifted, and then tokens until one can follow it.
    fn resume(&mut self, token: Token) -> Result<Token, GaveUp<G::Error>> {
        let (language, table) = (G::language(), G::language().table);
        let error = language.error_terminal.ok_or(GaveUp(None))?;

        // Where the reductions stop decides what is kept, so none may be left out from here on.
        self.stack.unfuse(table);
        let table = table.unfused();

        // What was complete before the error is kept. Yacc's default reductions see to that, but no
        // empty production is a default here, so those that `error` itself calls for are made too.
        if table.is_open_fork(self.stack.top()) {
            self.keep_one_reading(error, token.span)?;
        } else if self.stack.would_make_empty_phrases(table, token.terminal) {
            self.reduce_on(token.terminal, token.span)?;
        }
        if self.accepts(error) {
            self.reduce_on(error, token.span)?;
        }

        let mut skipped = Span::new(token.span.start, token.span.start);
        let after_error = loop {
            if let Action::Shift(to) = table.action(self.stack.top(), error) {
                break to;
            }
            let state = self.stack.pop(table).ok_or(GaveUp(None))?;
            skipped = skipped.join(self.actions.discard(table.symbol(state)));
        };
        let mut cursor = Cursor::new(&mut self.stack);
        let shifted = cursor.shift(table, table.state(cursor.top()), after_error, skipped);
        cursor.close();
        shifted.map_err(|full| self.give_up(full.into(), token.span))?;

        let accepts = |terminal| self.stack.accepts(language.table, terminal);
        let ask = |token, value: &_| self.actions.ask(token, value);
        let token = self.source.reader.read_again(language, token, ask, accepts);
        let mut token = self.ask(token);
        // A guard may change its answer each time, so a token that has been refused twice must go.
        let mut is_stuck = self.source.tokens_read == 0 && table.guarded(token.terminal).is_some();
        while mem::take(&mut is_stuck) || !self.accepts(token.terminal) {
            if token.terminal == END {
                return Err(GaveUp(None));
            }
            self.check_depth(token)?;
            skipped = skipped.join(token.span);
            token = self.read();
        }
        self.actions.shift_error(skipped);
        self.source.tokens_read = 0;
        Ok(token)
    }

    /// Makes the reductions that a terminal calls for, whatever then becomes of it.
    fn reduce_on(&mut self, terminal: usize, ahead: Span) -> Result<(), GaveUp<G::Error>> {
        let table = G::language().table.unfused();
        let (mut stack, mut reduced) = (Cursor::new(&mut self.stack), Ok(()));
        while reduced.is_ok()
            && let Action::Reduce(production) = table.action(stack.top(), terminal)
        {
            let state = table.state(stack.top());
            reduced = machine::reduce(table, &mut stack, &mut self.actions, production, state);
        }
        stack.close();
        reduced.map_err(|obstacle| self.give_up(obstacle, ahead))
    }

    /// Closes the open fork on the reading whose `error` rule is nearest.
    fn keep_one_reading(&mut self, error: usize, ahead: Span) -> Result<(), GaveUp<G::Error>> {
        let table = G::language().table;
        self.stack.choose_reading(table, Some(error));
        let closed = machine::fork::close(G::language, &mut self.stack, &mut self.actions, ahead);
        self.stack.unfuse(table);
        closed.map_err(|stop| GaveUp(stop.into_obstacle().err()))
    }

    fn check_depth(&self, token: Token) -> Result<(), GaveUp<G::Error>> {
        match diagnosis::is_too_deep(G::language(), token, &self.source.reader) {
            true => Err(self.give_up(Obstacle::TooDeep, token.span)),
            false => Ok(()),
        }
    }

    fn report_ambiguities(&mut self) {
        if G::language().table.has_forks() {
            let ambiguities = self.stack.take_ambiguities();
            self.errors.extend(ambiguities.into_iter().map(|it| Error::new(it, None)));
        }
    }

    fn accepts(&mut self, terminal: usize) -> bool {
        self.stack.accepts(G::language().table, terminal)
    }

    fn read(&mut self) -> Token {
        self.source.tokens_read += 1;
        let token = machine::read(
            &mut self.source.reader,
            G::language(),
            &mut Cursor::new(&mut self.stack),
            |token, value: &_| self.actions.ask(token, value),
        );
        self.ask(token)
    }

    fn ask(&self, token: Token) -> Token {
        machine::ask(G::language().table, &self.source, &self.actions, token)
    }

    fn give_up(&self, obstacle: Obstacle<Error<G::Error>>, ahead: Span) -> GaveUp<G::Error> {
        GaveUp(Some(obstacle_error(obstacle, &self.stack, ahead)))
    }
}
