//! Choosing how to get past one error.
//!
//! [`search`] finds all the cheapest repairs, and [`rank`] takes the one that lets the parser go
//! furthest. If that costs too much, [`skip`] passes over input instead. Work is counted in *steps*,
//! each about one token tried or one word kept, so time and memory are both bounded.

use alloc::vec::Vec;

use super::explorer::{Branch, Explorer, Readings};
use super::retreat::Retreat;
use super::skip::Finisher;
use super::{rank, search, skip};
use crate::input::{Explore, Placed};
use crate::position::Position;
use crate::stack::Stack;
use crate::tables::Language;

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

/// What to do about one error.
pub(super) struct Plan {
    /// How many tokens before the error it begins.
    pub(super) undone: usize,
    /// What is done to the stack first, if input is skipped for want of a repair.
    pub(super) retreat: Option<Retreat>,
    /// In the order of the input.
    pub(super) corrections: Vec<Correction>,
    /// Where ordinary parsing goes on, unless the input ends before it can.
    pub(super) end: Option<Position>,
}

/// One thing done to get past an error, before the token at a position is read.
#[derive(Clone, Copy)]
pub(super) struct Correction {
    pub(super) position: Position,
    pub(super) change: Change,
    /// The position from which the input is then read.
    pub(super) next: Position,
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Insert(usize),
    Delete(Placed),
}

/// What is kept from one error to the next.
pub(super) struct Planner {
    /// The steps that may still be taken.
    credit: usize,
    /// The steps taken beyond that. Reading one token may take many, as in a comment that is not closed.
    debt: usize,
    readings: Readings,
    finisher: Option<Finisher>,
}

impl Planner {
    /// Without a finisher, its fallback abandons phrases.
    #[inline]
    pub(super) fn new(finisher: Option<Finisher>) -> Self {
        Self { credit: STEPS_PER_INPUT, debt: 0, readings: Readings::default(), finisher }
    }

    /// Forgets the tokens that it has read, since their guards may now give other answers.
    pub(super) fn forget_tokens(&mut self) {
        self.readings = Readings::default();
    }

    /// The best repair, if the credit can pay for one, after so many more tokens have been parsed.
    ///
    /// The first of the `starts` is the stack at the error, and each other is one token earlier.
    pub(super) fn repair(
        &mut self,
        language: &Language,
        stack: &mut Stack,
        input: &mut dyn Explore,
        starts: &[Branch],
        tokens: usize,
    ) -> Option<Plan> {
        let earned = (self.credit)
            .saturating_add(STEPS_PER_TOKEN.saturating_mul(tokens))
            .saturating_add(STEPS_PER_TERMINAL * language.table.terminals());
        let credit = earned.saturating_sub(self.debt);
        let base = stack.base(language.table);
        let mut explorer = Explorer::new(language, base, input, &mut self.readings);

        let found = search::search(&mut explorer, starts, STEPS_PER_ERROR.min(credit));
        let limit = (explorer.steps + STEPS_PER_RANKING).min(credit);
        let best = rank::furthest(&mut explorer, found.branches().collect(), limit);
        let spent = self.debt + explorer.steps;
        (self.credit, self.debt) = (earned.saturating_sub(spent), spent.saturating_sub(earned));
        best.map(|best| found.plan(&mut explorer, best))
    }

    /// The plan that skips input from the position of an error. No fork may be open.
    /// If the parser `is_stuck`, at least one token is skipped.
    pub(super) fn skip(
        &mut self,
        language: &Language,
        stack: &mut Stack,
        input: &mut dyn Explore,
        position: Position,
        is_stuck: bool,
    ) -> Plan {
        let (error, base) = (Branch { trial: stack.trial(), position }, stack.base(language.table));
        let explorer = &mut Explorer::new(language, base, input, &mut self.readings);
        skip::plan(explorer, &error, self.finisher.as_mut(), is_stuck)
    }
}
