//! Automatic repair: getting past each syntax error by the fewest insertions and deletions.
//!
//! The method is CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers". At an error, [`plan`] chooses what to do, on states alone. The parser then goes back to
//! where the plan begins, and is fed the tokens as the plan has corrected them.

mod advice;
mod explorer;
mod feeder;
mod history;
mod plan;
mod rank;
mod search;
mod sink;
mod skip;

use alloc::boxed::Box;
use alloc::vec::Vec;

use feeder::Feeder;
use history::History;
use plan::Planner;
pub(crate) use sink::{Ending, Origin, RepairSink};

use super::diagnosis;
use crate::error::{Error, Problem};
use crate::grammar::Syntax;
use crate::input::{Reader, Rewindable, Seek, Token};
use crate::machine::{self, Source, Stop};
use crate::position::Position;
use crate::stack::{Cursor, Settings, Stack};
use crate::tables::Language;

/// On a stack deeper than this, each token is tried before it is taken.
const DEEP: usize = 256;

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
    let (stop, lookahead) =
        machine::run(G::language(), stack, &mut TriedFirst(input), history, None);
    let token = lookahead.expect("a parser without actions reads before it reduces");
    (matches!(stop, Stop::Accepted), token)
}

/// A reader that keeps a wrong token from the loop while the stack is deep.
///
/// Its reductions are taken back, so error after error could make them all the way down again. A
/// trial takes shortcuts instead.
struct TriedFirst<'a, R>(&'a mut R);

impl<R: Rewindable> Source for TriedFirst<'_, R> {
    type Value = Position;

    #[inline(always)]
    fn next(&mut self, language: &Language, stack: &mut Cursor<'_>) -> Option<Token> {
        Some(machine::read(self.0, language, stack))
    }

    #[inline(always)]
    fn refuses(&mut self, language: &Language, stack: &mut Cursor<'_>, terminal: usize) -> bool {
        stack.depth() > DEEP && !stack.accepts_by_shortcuts(language.table, terminal)
    }

    #[inline(always)]
    fn value(&mut self) -> Position {
        Reader::value(self.0)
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

        stack.reset_to(&starts[plan.undone].trial);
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
