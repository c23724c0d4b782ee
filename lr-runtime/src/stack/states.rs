//! The stack of states, which can be seen as it stood after its last token.
//!
//! A table may reduce on a token before it finds it wrong, and reduces without reading one where it
//! has no choice. An error must be worded from the stack as it was before all that, and keeping
//! this possible costs next to nothing. The top is held apart from the *slots* below it, so a
//! reduction only lowers the depth and replaces the top, and the slots stay as they were. Only an
//! empty phrase stores a state before the next token does, and those few go into a journal.

use alloc::boxed::Box;
use core::mem;

use super::fork::Fork;
use super::graph::Descents;
use super::journal::Journal;
use super::readings::{Readings, Take};
use super::shortcuts::Shortcuts;
use super::starts::Starts;
use super::{Base, Outcome, Trial};
use crate::error::{Cause, Problem};
use crate::span::Span;
use crate::steps;
use crate::tables::{Action, Row, State, Table};

/// How many states fit before the stack grows.
const FIRST_SLOTS: usize = 32;

/// How a parse begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The index of the entry point, which is also its start state.
    pub(crate) entry: usize,
    /// The most symbols that the stack may hold.
    pub(crate) max_depth: usize,
}

/// The states of an LR parser.
pub(crate) struct Stack {
    /// The first `depth` are the states below the top. There are never more than the limit on depth
    /// allows, so a push that finds a slot is within the limit.
    pub(super) slots: Box<[State]>,
    /// The number of symbols.
    pub(super) depth: usize,
    pub(super) top: Row,
    settings: Settings,
    /// The depth and the top just after the last token.
    pub(super) after_token: (usize, Row),
    pub(super) journal: Journal,
    shortcuts: Shortcuts,
    pub(super) descents: Descents,
    /// How many slots are sure to be as those two last saw them. It is at most the depth.
    pub(super) unchanged: usize,
    /// Empty, unless the table has forks.
    pub(super) starts: Starts,
    /// The latest fork, whether or not it is open.
    pub(super) fork: Option<Box<Fork>>,
    take_in_fork: Option<Take>,
}

impl Stack {
    #[inline(always)]
    pub(crate) fn new(table: Table, settings: Settings) -> Self {
        let take: Take = |readings, trial, terminal| readings.take(trial, terminal);
        Self::with(settings, table.has_forks().then_some(take))
    }

    /// A stack that begins as this one did, but has no limit on its depth.
    pub(crate) fn without_limit(&self) -> Self {
        Self::with(Settings { max_depth: usize::MAX, ..self.settings }, self.take_in_fork)
    }

    #[inline(always)]
    fn with(settings: Settings, take_in_fork: Option<Take>) -> Self {
        let top = Row(settings.entry as State);
        Self {
            // Zeros would make this a call of `calloc`, which is slower than `malloc` for so little.
            slots: [State::MAX; FIRST_SLOTS][..settings.max_depth.min(FIRST_SLOTS)].into(),
            depth: 0,
            top,
            settings,
            after_token: (0, top),
            journal: Journal::default(),
            shortcuts: Shortcuts::default(),
            descents: Descents::default(),
            unchanged: 0,
            starts: Starts::default(),
            fork: None,
            take_in_fork,
        }
    }

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> Row {
        self.top
    }

    /// The states below the top, and then any that have been taken off and not yet overwritten.
    #[inline(always)]
    pub(crate) fn slots(&self) -> &[State] {
        &self.slots
    }

    /// Notes that the slots from this one on may be overwritten. It is out of line, since the loop
    /// would otherwise pay for a conditional move at every reduction.
    #[cold]
    #[inline(never)]
    pub(super) fn release(&mut self, slot: usize) {
        self.unchanged = self.unchanged.min(slot);
    }

    /// Adds a slot that holds this state, and spare ones, unless the limit allows none.
    #[cold]
    pub(super) fn grow(&mut self, state: State) -> bool {
        let mut slots = mem::take(&mut self.slots).into_vec();
        let before = slots.len();
        slots.resize((before * 2).min(self.settings.max_depth), state);
        self.slots = slots.into();
        self.slots.len() > before
    }

    /// The problem of a stack that has no room for the token with this span, or for a phrase before it.
    #[cold]
    pub(crate) fn too_deep(&self, ahead: Span) -> Problem {
        Problem::new(Cause::TooDeep { limit: self.settings.max_depth }, ahead)
    }

    /// Puts back the start that the symbol above a slot once had.
    pub(crate) fn restore_start(&mut self, slot: usize, start: usize) {
        self.starts.set(slot, start);
    }

    fn store(&mut self, slot: usize, state: State) {
        self.release(slot);
        self.slots[slot] = state;
    }

    /// Whether the parser would get past a terminal. Shortcuts hold rows, so the table must be the
    /// same whenever a token is tried on one stack.
    #[cold]
    pub(crate) fn accepts(&mut self, table: Table, terminal: usize) -> bool {
        let mut trial = self.trial();
        self.base(table).take(&mut trial, terminal) != Outcome::Refused
    }

    /// An imagined stack that starts out as this one.
    #[inline(always)]
    pub(crate) fn trial(&self) -> Trial {
        Trial::new(self.depth, self.top)
    }

    /// Drops the shortcuts and descents that may no longer hold. Nothing changes beneath an open fork.
    pub(super) fn forget_what_changed(&mut self, table: Table) {
        let unchanged = mem::replace(&mut self.unchanged, self.depth);
        self.shortcuts.keep_below(unchanged);
        if !table.is_open_fork(self.top) {
            self.descents.keep_below(unchanged);
        }
    }

    /// What trials stand on.
    pub(crate) fn base(&mut self, table: Table) -> Base<'_> {
        self.forget_what_changed(table);
        let fork = self.fork.as_deref().filter(|_| table.is_open_fork(self.top));
        Base {
            table,
            slots: &self.slots,
            shortcuts: &mut self.shortcuts,
            descents: &mut self.descents,
            fork,
            take_in_fork: self.take_in_fork,
            steps: 0,
        }
    }

    /// What would become of a terminal, by the shortcuts that are known but without adding to them.
    /// Also returns whether it went so far that it would have added some.
    pub(crate) fn peek(&self, table: Table, terminal: usize) -> (Outcome, bool) {
        let (slots, trial) = (&*self.slots, &mut self.trial());
        let (outcome, new) = self.shortcuts.take(table, slots, self.unchanged, trial, terminal);
        let Some(take) = self.take_in_fork.filter(|_| outcome == Outcome::Undecided) else {
            return (outcome, !new.is_empty());
        };
        let fork = self.fork.as_deref().filter(|_| table.is_open_fork(self.top));
        let descents = self.descents.below(fork.map_or(self.unchanged, |_| usize::MAX));
        let taken = take(Readings { table, slots, fork, descents }, trial, terminal);
        (taken.outcome, !new.is_empty() || !taken.descents.all().is_empty())
    }

    /// Whether a parser that had read this terminal first would have made the empty phrases that have
    /// been made since the last token. It would then have come to this very stack, since every other
    /// early reduction is its state's default.
    pub(crate) fn would_make_empty_phrases(&self, table: Table, terminal: usize) -> bool {
        self.journal.entries().all(|it| table.action(Row(it.stored), terminal) != Action::Error)
    }

    /// Looks at the stack as it stood after its last token.
    pub(crate) fn after_last_token<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (now, journal) = ((self.depth, self.top), self.journal.clone());
        self.rewind();
        let seen = look(self);
        for entry in journal.entries() {
            self.store(entry.slot, entry.stored);
        }
        ((self.depth, self.top), self.journal) = (now, journal);
        self.release(self.depth);
        seen
    }

    /// Takes back all that has happened since the last token.
    pub(crate) fn rewind(&mut self) {
        let journal = mem::take(&mut self.journal);
        steps::count(journal.len());
        for index in (0..journal.len()).rev() {
            let entry = journal.get(index);
            self.store(entry.slot, entry.replaced);
        }
        (self.depth, self.top) = self.after_token;
        self.release(self.depth);
    }

    /// Gives up the way back to the last token, if it is longer than so many symbols.
    pub(crate) fn limit_rewinding(&mut self, reach: usize) {
        let floor = self.after_token.0.saturating_sub(reach);
        let mut depths = self.journal.entries().map(|entry| entry.slot).chain([self.depth]);
        if self.journal.len() > reach || depths.any(|depth| depth < floor) {
            drop(depths);
            self.start_from(self.depth, self.top);
        }
    }

    /// Has the top be the row of a state, which every form of the table has.
    pub(crate) fn unfuse(&mut self, table: Table) {
        self.top = Row(table.state(self.top));
    }

    /// Takes off the top symbol for good, unless there is none, and returns its state.
    pub(crate) fn pop(&mut self, table: Table) -> Option<State> {
        let (below, state) = (self.depth.checked_sub(1)?, table.state(self.top));
        self.start_from(below, Row(self.slots[below]));
        Some(state)
    }

    /// Becomes a trial that stands on this stack, and is no deeper than it has been before.
    pub(crate) fn reset_to(&mut self, trial: &Trial) {
        for (slot, &state) in (trial.kept..).zip(&trial.pushed) {
            self.store(slot, state);
        }
        self.start_from(trial.depth(), trial.top);
    }

    fn start_from(&mut self, depth: usize, top: Row) {
        if self.starts.are_kept() {
            self.starts.place(&mut self.journal, self.starts.end);
        }
        (self.depth, self.top) = (depth, top);
        self.after_token = (depth, top);
        self.journal.clear();
        self.release(depth);
    }
}
