//! A real stack, on which trials take tokens.

use super::fork::Fork;
use super::graph::Descents;
use super::readings::{Readings, Take};
use super::shortcuts::Shortcuts;
use super::{Outcome, Trial};
use crate::tables::{State, Table};

/// What trials stand on.
pub(crate) struct Base<'a> {
    pub(crate) table: Table,
    pub(crate) slots: &'a [State],
    pub(super) shortcuts: &'a mut Shortcuts,
    pub(super) descents: &'a mut Descents,
    /// The fork, if it is open.
    pub(super) fork: Option<&'a Fork>,
    pub(super) take_in_fork: Option<Take>,
    /// The steps that trials have taken in forks. Elsewhere shortcuts keep a token cheap.
    pub(crate) steps: usize,
}

impl Base<'_> {
    /// Has a trial take a token as the parser would. It is of no further use unless that is shifted.
    pub(crate) fn take(&mut self, trial: &mut Trial, terminal: usize) -> Outcome {
        let (outcome, new) =
            self.shortcuts.take(self.table, self.slots, usize::MAX, trial, terminal);
        for shortcut in new {
            self.shortcuts.add(shortcut);
        }
        let Some(take) = self.take_in_fork.filter(|_| outcome == Outcome::Undecided) else {
            return outcome;
        };
        let mut taken = take(self.readings(), trial, terminal);
        self.steps += taken.steps;
        self.descents.append(&mut taken.descents);
        taken.outcome
    }

    /// Visits each reading of a trial that has taken one token since it was the real stack, with the
    /// states that this token was pushed onto, lowest first.
    pub(crate) fn pushed_onto(&self, trial: &Trial, visit: &mut dyn FnMut(&[State])) {
        match &trial.graph {
            Some(graph) => self.readings().pushed_onto(graph, visit),
            None => visit(&trial.pushed),
        }
    }

    fn readings(&self) -> Readings<'_> {
        let Self { table, slots, fork, .. } = *self;
        Readings { table, slots, fork, descents: self.descents.all() }
    }
}
