//! Automatic repair: getting past each syntax error by the fewest insertions and deletions.
//!
//! The method is CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers". At an error, [`plan`] chooses what to do, on states alone. The parser then goes back to
//! where the plan begins, and is fed the tokens as the plan has corrected them.

mod advice;
mod explorer;
mod history;
mod plan;
mod rank;
mod search;
mod skip;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;

use history::History;
use plan::{Change, Plan, Planner};

use super::diagnosis;
use crate::error::{Error, Problem};
use crate::grammar::Syntax;
use crate::input::{Reader, Rewindable, Seek, Token};
use crate::machine::{self, Given, Ignore, Sink, Source, Stop};
use crate::position::Position;
use crate::span::Span;
use crate::stack::{Cursor, Full, Settings, Stack};
use crate::tables::Language;

/// On a stack deeper than this, each token is tried before it is taken.
const DEEP: usize = 256;

/// Where a token comes from.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Origin {
    #[default]
    Input,
    Inserted,
}

/// A sink that can follow a repair.
pub(crate) trait RepairSink: Sink<Origin, Error = Infallible> {
    /// Forgets the last so many tokens, and all that has happened since the token before them.
    fn undo(&mut self, _tokens: usize) {}

    /// Notes a piece of the input that the parser will not see.
    fn delete(&mut self, _terminal: usize, _: Span) {}

    /// Notes that so many symbols have been taken off the stack.
    fn abandon(&mut self, _symbols: usize) {}
}

impl RepairSink for Ignore {}

/// How a repaired parse has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The input, which ends at this offset, is a sentence once it is repaired.
    Accepted(usize),
    /// The input ends at this offset, and nothing made it a sentence. All symbols are abandoned.
    Unfinished(usize),
    TooDeep,
}

/// Parses all of an input, repairing its errors.
pub(crate) fn parse<G: Syntax, E>(
    input: &mut impl Rewindable,
    sink: &mut impl RepairSink,
    settings: Settings,
) -> (Ending, Vec<Error<E>>) {
    let mut stack = Stack::new(settings);
    let mut history = History::new(sink, &stack, input.position());
    let (mut planner, mut problems) = (Planner::default(), Vec::new());
    let ending = loop {
        let (is_accepted, token) = parse_on::<G, _>(&mut stack, input, &mut history);
        if is_accepted {
            break Ending::Accepted(token.span.end);
        }
        let language = G::language();
        if let Some(ending) =
            get_past(language, &mut stack, input, &mut history, &mut planner, &mut problems, token)
        {
            break ending;
        }
    };
    let mut errors: Vec<_> = problems.into_iter().map(|it| Error::new(it, None)).collect();
    Error::locate_all(&mut errors, input.text());
    (ending, errors)
}

/// Returns whether the input is accepted, and the token at which the loop has stopped. The loop has a
/// function of its own, in which nothing else has the addresses of its state.
#[inline(never)]
fn parse_on<G: Syntax, R: Rewindable>(
    stack: &mut Stack,
    input: &mut R,
    history: &mut History<'_, impl RepairSink>,
) -> (bool, Token) {
    let mut source = Screen { input, held: None };
    let (stop, lookahead) = machine::run(G::language(), stack, &mut source, history, None);
    let token =
        lookahead.or(source.held).expect("a parser without actions reads before it reduces");
    (matches!(stop, Stop::Accepted), token)
}

/// Keeps a wrong token from the loop while the stack is deep.
///
/// Its reductions are taken back, so error after error could make them all the way down again. A
/// trial takes shortcuts instead.
struct Screen<'a, R> {
    input: &'a mut R,
    /// The token for which the loop was paused.
    held: Option<Token>,
}

impl<R: Rewindable> Source for Screen<'_, R> {
    type Value = Position;

    #[inline(always)]
    fn next(&mut self, language: &Language, stack: &mut Cursor<'_>) -> Option<Token> {
        let token = machine::read(self.input, language, stack);
        if stack.depth() > DEEP && !stack.accepts_by_shortcuts(language.table, token.terminal) {
            self.held = Some(token);
            return None;
        }
        Some(token)
    }

    #[inline(always)]
    fn value(&mut self) -> Position {
        Reader::value(self.input)
    }
}

/// Reports why the loop stopped at a token, and readies it to go on unless the parse ends here.
#[cold]
fn get_past(
    language: &Language,
    stack: &mut Stack,
    input: &mut dyn Seek,
    history: &mut History<'_, impl RepairSink>,
    planner: &mut Planner,
    problems: &mut Vec<Problem>,
    token: Token,
) -> Option<Ending> {
    stack.rewind();
    if !stack.accepts(language.table, token.terminal) {
        let mut problem = diagnosis::refusal(language, stack, token, input, problems.is_empty());
        let starts = history.branches(stack);
        let plan = planner.plan(language, stack, input, &starts, history.tokens());
        if plan.is_repair {
            let repair = advice::word(language, input, starts[0].position, &plan.corrections);
            problem.repair = Some(Box::new(repair));
        }
        problems.push(problem);

        stack.become_trial(&starts[plan.undone].trial);
        history.sink().undo(plan.undone);
        let mut feeder = Feeder { language, stack, input, sink: history.sink() };
        if let Ok(ending) = feeder.follow(starts[plan.undone].position, &plan) {
            history.restart(stack, input.position());
            return ending;
        }
    }
    problems.push(diagnosis::too_deep(stack, token.span));
    Some(Ending::TooDeep)
}

/// Hands the loop one token at a time.
struct Feeder<'a, K> {
    language: &'a Language,
    stack: &'a mut Stack,
    input: &'a mut dyn Seek,
    sink: &'a mut K,
}

impl<K: RepairSink> Feeder<'_, K> {
    /// Carries out a plan from its start, and returns how the parse ends if it does.
    fn follow(&mut self, start: Position, plan: &Plan) -> Result<Option<Ending>, Full> {
        self.input.seek(start);
        for correction in &plan.corrections {
            self.read_up_to(correction.position)?;
            match correction.change {
                Change::Insert(terminal) => {
                    self.feed(Token { terminal, span: Span::default() }, Origin::Inserted)?;
                }
                Change::Delete(placed) => {
                    self.sink.delete(placed.token.terminal, self.input.extent(placed));
                    self.input.seek(placed.next);
                }
                Change::Abandon(symbols) => self.abandon(symbols),
            }
        }
        if let Some(end) = plan.end {
            return self.read_up_to(end).map(|()| None);
        }
        // The end is refused, but it still completes some phrases.
        let end = self.read();
        self.feed(end, Origin::Input)?;
        self.abandon(self.stack.depth());
        Ok(Some(Ending::Unfinished(end.span.end)))
    }

    fn read_up_to(&mut self, position: Position) -> Result<(), Full> {
        while self.input.position() < position {
            let token = self.read();
            self.feed(token, Origin::Input)?;
        }
        Ok(())
    }

    fn read(&mut self) -> Token {
        let accepts = &mut |terminal| self.stack.accepts(self.language.table, terminal);
        self.input.read_at(self.language, self.input.position(), accepts).token
    }

    fn feed(&mut self, token: Token, origin: Origin) -> Result<(), Full> {
        let Self { language, stack, sink, .. } = self;
        match machine::run(language, stack, &mut Given(origin), *sink, Some(token)).0 {
            Stop::Blocked(_) => Err(Full),
            _ => Ok(()),
        }
    }

    fn abandon(&mut self, symbols: usize) {
        for _ in 0..symbols {
            self.stack.pop(self.language.table);
        }
        self.sink.abandon(symbols);
    }
}
