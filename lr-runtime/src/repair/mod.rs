//! Automatic repair: getting past each syntax error by the fewest insertions and deletions.
//!
//! The method is CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
//! Parsers": [`search`] finds all the cheapest repairs, and [`rank`] takes the one that lets the
//! parser go furthest. If that costs too much, [`skip`] passes over input instead. Work is counted in
//! *steps*, each about one token tried or one word kept, so time and memory are both bounded.

mod edit;
mod explorer;
mod history;
mod rank;
mod search;
mod skip;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

pub use edit::{Edit, Repair};
use explorer::{Explorer, Memory};
use history::History;

use crate::error::{Log, Problem, Refusal};
use crate::grammar::Language;
use crate::input::{Cell, Tape};
use crate::stack::Settings;
use crate::tables::State;
use crate::trial::{Trial, Verdict};

/// The most steps spent in searching for one repair. A fuzzer's inputs are mostly beyond repair,
/// and it learns more from many of them than from long searches.
const STEPS_PER_ERROR: usize = if cfg!(fuzzing) { 5_000 } else { 1_000_000 };

/// The most steps spent in choosing among equally cheap repairs.
const STEPS_PER_RANKING: usize = 50_000;

/// The steps that an input may take in all, to begin with.
const STEPS_PER_INPUT: usize = 4 * STEPS_PER_ERROR;

/// The steps that each token parsed adds to that, so that a long input does not run dry.
const STEPS_PER_TOKEN: usize = 16;

/// The steps that each error adds for each terminal: about enough to try every single edit.
const STEPS_PER_TERMINAL: usize = 8;

/// One thing done to get past an error, before the token at a position is read.
#[derive(Clone, Copy)]
pub(crate) struct Fix {
    pub(crate) position: usize,
    pub(crate) change: Change,
}

#[derive(Clone, Copy)]
pub(crate) enum Change {
    Insert(usize),
    Delete(Cell),
    /// So many symbols are taken off the stack.
    Abandon(usize),
}

/// A parser that has not been committed to: its stack, and its position on the tape.
#[derive(Clone, Default)]
struct Branch {
    trial: Trial,
    position: usize,
}

/// Parses a whole tape. Returns its errors, and the fixes that get a parser through it unless it
/// nests too deeply. If the end of the input is still refused after those, nothing helped.
pub(crate) fn mend(
    language: &'static Language,
    tape: &mut Tape<'_>,
    settings: Settings,
) -> (Log, Option<Vec<Fix>>) {
    let (mut log, mut fixes) = (Log::new(settings), Vec::new());
    let mut memory = Memory::new(language);
    let mut stack = vec![settings.entry as State];
    let mut branch = Branch::default();
    let mut history = History::default();
    let mut credit = STEPS_PER_INPUT;
    loop {
        let (position, oracle) = (branch.position, &mut memory.oracle);
        let Cell { terminal, span, next } =
            tape.read(position, &mut |it| oracle.accepts(&stack, it));
        branch.trial.reset(&stack);
        match oracle.advance(&stack, &mut branch.trial, terminal) {
            Verdict::Accepted => return (log, Some(fixes)),
            Verdict::Shifted => {
                history.record(&stack, branch.trial.depth, position);
                branch.position = next;
                credit = credit.saturating_add(STEPS_PER_TOKEN);
            }
            Verdict::Refused => {
                let (unreadable, text) = (tape.unreadable(position), tape.text());
                let refusal = Refusal { language, stack: &stack, terminal, span, unreadable, text };
                let problem = log.refusal(refusal, oracle);

                credit = credit.saturating_add(STEPS_PER_TERMINAL * language.table.terminals);
                let mut explorer = Explorer::new(language, &stack, tape, &mut memory);
                let (first, starts) = (fixes.len(), history.branches(&stack, position));
                history.clear();
                if let Some(repaired) = repair(&mut explorer, &starts, &mut credit, &mut fixes) {
                    problem.repair =
                        Some(Box::new(Repair::new(language, tape, position, &fixes[first..])));
                    branch = repaired;
                } else if let Some(resumed) = skip::skip(&mut explorer, position, &mut fixes) {
                    branch = resumed;
                } else {
                    return (log, Some(fixes));
                }
            }
        }
        memory.oracle.cut(branch.trial.depth);
        branch.trial.commit(&mut stack);
        if settings.is_exceeded_by(&stack) {
            log.add(Problem::too_deep(settings.max_depth, span));
            return (log, None);
        }
    }
}

/// Adds the fixes of the best repair that the credit can pay for, and returns where they lead.
fn repair(
    explorer: &mut Explorer<'_, '_>,
    starts: &[Branch],
    credit: &mut usize,
    fixes: &mut Vec<Fix>,
) -> Option<Branch> {
    let found = search::search(explorer, starts, STEPS_PER_ERROR.min(*credit));
    let limit = (explorer.steps + STEPS_PER_RANKING).min(*credit);
    let best = rank::furthest(explorer, found.branches().collect(), limit);
    *credit = credit.saturating_sub(explorer.steps);
    Some(found.take(explorer, best?, fixes))
}
