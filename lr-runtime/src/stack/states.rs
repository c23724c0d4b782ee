//! The stack of states, which can be seen as it stood after its last token.
//!
//! A table may reduce on a token before it finds it wrong, and reduces without reading one where it
//! has no choice. An error must be worded from the stack as it was before all that, and keeping
//! this possible costs next to nothing. The top is held apart from the *slots* below it, so a
//! reduction only lowers the depth and replaces the top, and the slots stay as they were. Only an
//! empty phrase stores a state before the next token does, and those few go into a journal.

use alloc::boxed::Box;
use core::mem;

use super::journal::{Entry, Journal};
use super::shortcuts::{Base, Shortcuts};
use super::{Outcome, Trial};
use crate::steps;
use crate::tables::{Action, Row, Shape, State, Table};

/// How many states fit before the stack grows.
const FIRST_SLOTS: usize = 32;

/// A trial that goes further down the stack than this takes shortcuts.
const NEAR: usize = 64;

/// How a parse begins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The index of the entry point, which is also its start state.
    pub(crate) entry: usize,
    /// The most symbols that the stack may hold.
    pub(crate) max_depth: usize,
}

/// The stack has reached its limit.
pub(crate) struct Full;

/// The states of an LR parser.
pub(crate) struct Stack {
    /// The first `depth` are the states below the top. There are never more than the limit allows,
    /// so that one check serves for both.
    slots: Box<[State]>,
    /// The number of symbols.
    depth: usize,
    top: Row,
    settings: Settings,
    /// The depth and the top just after the last token.
    after_token: (usize, Row),
    journal: Journal,
    /// Boxed, so that using them takes no address within the stack.
    shortcuts: Option<Box<Shortcuts>>,
    /// How many slots are as the shortcuts last saw them.
    unchanged: usize,
}

impl Stack {
    #[inline(always)]
    pub(crate) fn new(settings: Settings) -> Self {
        let top = Row(settings.entry as State);
        Self {
            slots: [0; FIRST_SLOTS][..settings.max_depth.min(FIRST_SLOTS)].into(),
            depth: 0,
            top,
            settings,
            after_token: (0, top),
            journal: Journal::default(),
            shortcuts: None,
            unchanged: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn settings(&self) -> Settings {
        self.settings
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

    /// Shifts a token, which cannot be taken back. Returns what the slot that it fills held before.
    #[inline(always)]
    pub(crate) fn shift(&mut self, table: Table, terminal: usize, to: Row) -> Result<State, Full> {
        let replaced = self.push(table.acting_state(self.top, terminal), to)?;
        self.after_token = (self.depth, to);
        if table.has_empty() || table.shifts_end() {
            self.journal.clear();
        }
        Ok(replaced)
    }

    /// Pushes a symbol that takes no input: an empty phrase, or the end. `state` is what the top
    /// acts as. Returns what the slot that it fills held before.
    #[inline(always)]
    pub(crate) fn push_empty(&mut self, state: State, to: Row) -> Result<State, Full> {
        let replaced = self.push(state, to)?;
        self.journal.push(Entry { slot: self.depth - 1, stored: state, replaced });
        Ok(replaced)
    }

    /// Reduces by a production that is not empty.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, table: Table, Shape { length, lhs }: Shape) {
        let below = self.depth - length;
        (self.depth, self.top) = (below + 1, table.goto(self.slots[below], lhs));
    }

    #[inline(always)]
    fn push(&mut self, state: State, to: Row) -> Result<State, Full> {
        if self.depth >= self.slots.len() {
            if self.depth == self.settings.max_depth {
                return Err(Full);
            }
            self.slots = grown(mem::take(&mut self.slots), self.settings.max_depth);
        }
        let replaced = self.store(self.depth, state);
        (self.depth, self.top) = (self.depth + 1, to);
        Ok(replaced)
    }

    #[inline(always)]
    fn store(&mut self, slot: usize, state: State) -> State {
        self.unchanged = self.unchanged.min(slot);
        mem::replace(&mut self.slots[slot], state)
    }

    /// Whether the parser would get past a terminal. Shortcuts hold rows, so here and in
    /// [`base`](Self::base) the table must always be the same.
    #[inline(always)]
    pub(crate) fn accepts(&mut self, table: Table, terminal: usize) -> bool {
        let floor = self.depth.saturating_sub(NEAR);
        let outcome = match self.trial().reduce_on(table, &self.slots, terminal, floor) {
            Some(outcome) => outcome,
            None => {
                let (depth, top) = (self.depth, self.top);
                far_outcome(self.base(table), Trial::new(depth, top), terminal)
            }
        };
        outcome != Outcome::Refused
    }

    /// An imagined stack that starts out as this one.
    #[inline(always)]
    pub(crate) fn trial(&self) -> Trial {
        Trial::new(self.depth, self.top)
    }

    /// What trials stand on.
    #[inline(always)]
    pub(crate) fn base(&mut self, table: Table) -> Base<'_> {
        let shortcuts = self.shortcuts.get_or_insert_with(Shortcuts::boxed);
        shortcuts.keep_below(mem::replace(&mut self.unchanged, usize::MAX));
        Base { table, slots: &self.slots, shortcuts }
    }

    /// What would become of a terminal, by the shortcuts that are known but without adding to them.
    /// Also returns whether it went so far that it would have added some.
    pub(crate) fn peek(&self, table: Table, terminal: usize) -> (Outcome, bool) {
        let none = Shortcuts::default();
        let shortcuts = self.shortcuts.as_deref().unwrap_or(&none);
        let (outcome, new) =
            shortcuts.take(table, &self.slots, self.unchanged, &mut self.trial(), terminal);
        (outcome, !new.is_empty())
    }

    /// Whether an empty phrase has been pushed since the last token.
    #[inline(always)]
    pub(crate) fn has_empty_phrases(&self) -> bool {
        self.journal.len() > 0
    }

    /// Whether a parser that had read this terminal first would have made those empty phrases too.
    ///
    /// If it would, it would have made all the reductions since the last token, for the others that
    /// are made without reading are their states' defaults.
    pub(crate) fn empty_phrases_suit(&self, table: Table, terminal: usize) -> bool {
        self.journal.entries().all(|it| table.action(Row(it.stored), terminal) != Action::Error)
    }

    /// Looks at the stack as it stood after its last token.
    pub(crate) fn after_last_token<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (now, journal) = ((self.depth, self.top), self.undo());
        let seen = look(self);
        for entry in journal.entries() {
            self.store(entry.slot, entry.stored);
        }
        ((self.depth, self.top), self.journal) = (now, journal);
        seen
    }

    /// Takes back all that has happened since the last token.
    pub(crate) fn rewind(&mut self) {
        self.undo();
    }

    fn undo(&mut self) -> Journal {
        let journal = mem::take(&mut self.journal);
        steps::count(journal.len());
        for index in (0..journal.len()).rev() {
            let entry = journal.get(index);
            self.store(entry.slot, entry.replaced);
        }
        (self.depth, self.top) = self.after_token;
        journal
    }

    /// Gives up the way back to the last token, if it would change more than so many slots, or one
    /// further down than that.
    pub(crate) fn limit_rewinding(&mut self, reach: usize) {
        let floor = self.after_token.0.saturating_sub(reach);
        if self.journal.len() > reach || self.journal.entries().any(|entry| entry.slot < floor) {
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
    pub(crate) fn become_trial(&mut self, trial: &Trial) {
        for (slot, &state) in (trial.kept..).zip(&trial.pushed) {
            self.store(slot, state);
        }
        self.start_from(trial.depth(), trial.top);
    }

    fn start_from(&mut self, depth: usize, top: Row) {
        (self.depth, self.top) = (depth, top);
        self.after_token = (depth, top);
        self.journal.clear();
    }
}

/// Takes the slots by value, since a stack whose address is never taken can stay in registers.
#[cold]
fn grown(slots: Box<[State]>, max_depth: usize) -> Box<[State]> {
    let mut slots = slots.into_vec();
    slots.resize((slots.len() * 2).min(max_depth), 0);
    slots.into()
}

#[cold]
fn far_outcome(mut base: Base<'_>, mut trial: Trial, terminal: usize) -> Outcome {
    base.take(&mut trial, terminal)
}
