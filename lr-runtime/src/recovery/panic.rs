//! Panic mode: going on after a syntax error by the grammar's `error` rules, as yacc does.
//!
//! Each recovery ends with a token that will be shifted, or gives up, so the parse always advances.

use alloc::vec::Vec;

use super::diagnosis::{self, comes_first, obstacle_error};
use crate::error::{Error, Recovered};
use crate::grammar::{Semantics, Start};
use crate::input::{Reader, Token};
use crate::machine::{self, Actions, Obstacle, Source, Stop};
use crate::span::Span;
use crate::stack::{Cursor, Settings, Stack};
use crate::tables::{Action, END, Language};

/// Until so many tokens have been shifted after an error, another is taken for its echo.
const QUIET_SHIFTS: usize = 3;

/// Parses all of an input, or as much as `error` rules allow.
pub(crate) fn recover<'input, G: Start<'input, ENTRY>, const ENTRY: usize>(
    grammar: G,
    reader: impl Reader<Value = Option<G::Token>>,
    settings: Settings,
) -> Recovered<G::Value, G::Error> {
    let mut parser = Recovery {
        stack: Stack::new(settings),
        source: Screen { reader, held: None, tokens_read: QUIET_SHIFTS },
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
                    parser.errors.extend(error);
                    break None;
                }
            },
        }
    };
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
    machine::run(G::language(), stack, source, actions, lookahead)
}

/// Keeps the loop from any reduction that would change what an error leaves of the stack.
///
/// Yacc makes a wrong token's default reductions before it recovers, which keeps what was complete,
/// so the loop may nearly always run on. But an empty production is no default here. Once one has
/// been reduced without a token, going further could swallow a state that shifts `error`.
struct Screen<R> {
    reader: R,
    /// The wrong token for which the loop was paused.
    held: Option<Token>,
    /// How many have been read since the last error.
    tokens_read: usize,
}

impl<R: Reader> Source for Screen<R> {
    type Value = R::Value;

    #[inline(always)]
    fn can_see_actions(language: &Language) -> bool {
        R::can_see_actions(language)
    }

    #[inline(always)]
    fn next(&mut self, language: &Language, stack: &mut Cursor<'_>) -> Option<Token> {
        let (table, token) = (language.table, machine::read(&mut self.reader, language, stack));
        self.tokens_read += 1;
        // A rule that takes the end of the input would keep too much as well.
        let is_wrong = if table.shifts_end() && token.terminal == END {
            !stack.accepts(table, token.terminal)
        } else {
            table.has_empty()
                && R::can_see_actions(language)
                && !stack.empty_phrases_suit(table, token.terminal)
        };
        if is_wrong {
            self.held = Some(token);
            return None;
        }
        Some(token)
    }

    #[inline(always)]
    fn value(&mut self) -> R::Value {
        Reader::value(&mut self.reader)
    }

    /// Any reduction that `error` itself calls for would be made after an error too.
    #[inline(always)]
    fn must_be_read(
        &mut self,
        language: &Language,
        stack: &mut Cursor<'_>,
        production: usize,
    ) -> bool {
        let table = language.table;
        table.has_empty()
            && language.error_terminal.is_some_and(|error| {
                stack.has_empty_phrases()
                    && table.shape(production).length > 0
                    && !stack.accepts(table, error)
            })
    }
}

struct Recovery<'input, G: Semantics<'input>, R> {
    stack: Stack,
    source: Screen<R>,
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
        let obstacle = match stop {
            Stop::BadToken(error) => return Err(GaveUp(Some(error))),
            Stop::Blocked(obstacle) => Some(obstacle),
            Stop::Refused | Stop::Paused | Stop::Accepted => None,
        };
        let token = lookahead.or(self.source.held.take()).unwrap_or_else(|| self.read());
        let is_wrong = !self.accepts(token.terminal);
        if is_wrong && self.source.tokens_read >= QUIET_SHIFTS {
            let (input, is_first) = (&self.source.reader, self.errors.is_empty());
            let problem = diagnosis::refusal(language, &mut self.stack, token, input, is_first);
            self.errors.push(Error::new(problem, None));
        }
        if let Some(obstacle) = obstacle
            && (!is_wrong || self.is_in_the_way(&obstacle, token.terminal))
        {
            return Err(self.give_up(obstacle, token.span));
        }
        self.resume(token)
    }

    /// Whether recovery from a wrong terminal would meet an obstacle that the loop has met. If it
    /// would not, that was the action of an empty production, so no value has been lost.
    fn is_in_the_way(&mut self, obstacle: &Obstacle<Error<G::Error>>, terminal: usize) -> bool {
        let language = G::language();
        language.error_terminal.is_some_and(|error| {
            matches!(obstacle, Obstacle::TooDeep)
                || comes_first(obstacle, language, &mut self.stack, terminal)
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
        if self.stack.empty_phrases_suit(table, token.terminal) {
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
        let shifted = cursor.shift(table, table.state(cursor.top()), after_error);
        cursor.close();
        shifted.map_err(|full| self.give_up(full.into(), token.span))?;

        let accepts = |terminal| self.stack.accepts(language.table, terminal);
        let mut token = self.source.reader.read_again(language, token, accepts);
        while !self.accepts(token.terminal) {
            if token.terminal == END {
                return Err(GaveUp(None));
            }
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
            && let cell = table.cell(stack.top(), terminal)
            && let Some(production) = table.reduction(cell)
        {
            reduced = machine::reduce(table, &mut stack, &mut self.actions, production, cell);
        }
        stack.close();
        reduced.map_err(|obstacle| self.give_up(obstacle, ahead))
    }

    fn accepts(&mut self, terminal: usize) -> bool {
        self.stack.accepts(G::language().table, terminal)
    }

    fn read(&mut self) -> Token {
        self.source.tokens_read += 1;
        machine::read(&mut self.source.reader, G::language(), &mut Cursor::new(&mut self.stack))
    }

    fn give_up(&self, obstacle: Obstacle<Error<G::Error>>, ahead: Span) -> GaveUp<G::Error> {
        GaveUp(Some(obstacle_error(obstacle, &self.stack, ahead)))
    }
}
