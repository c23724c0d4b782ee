//! Trying many tokens on a deep stack, in linear time.
//!
//! After a long right-recursive phrase, a token may call for reductions all the way down the stack
//! only to be refused, and an input full of errors asks that again and again. But where the
//! reductions lead depends only on the token, the top and the slots beneath. So a long descent leaves
//! *shortcuts* to its end, which hold for as long as those slots stay as they are.

use alloc::vec::Vec;

use super::{Outcome, Trial};
use crate::tables::{Row, State, Table};

/// The stack is divided into bands of this many slots. Shortcuts start where a descent enters one.
const BAND: usize = 16;

/// A trial that has nothing between the slots that it keeps and its top.
type Point = (usize, Row);

/// The reductions for a terminal lead from one point to another.
pub(super) struct Shortcut {
    terminal: usize,
    start: Point,
    end: Point,
}

/// The shortcuts of one stack, by the band that they start in. Each band's are sorted.
#[derive(Default)]
pub(super) struct Shortcuts(Vec<Vec<Shortcut>>);

impl Shortcuts {
    /// Forgets those that depend on more than so many slots.
    pub(super) fn keep_below(&mut self, slots: usize) {
        self.0.truncate(slots / BAND);
    }

    /// Has a trial take a token, by those shortcuts that lie within the `unchanged` slots. Also
    /// returns the new ones that the descent has shown.
    pub(super) fn take(
        &self,
        table: Table,
        slots: &[State],
        unchanged: usize,
        trial: &mut Trial,
        terminal: usize,
    ) -> (Outcome, Vec<Shortcut>) {
        let (mut new, mut bands) = (Vec::<Shortcut>::new(), 0_usize);
        let mut end = Point::default();
        let outcome = loop {
            let floor = trial.kept / BAND * BAND;
            if let Some(outcome) = trial.reduce_on(table, slots, terminal, floor) {
                break outcome;
            }
            // Shortcuts start only in the 1st, 2nd, 4th, … band of a descent, which keeps them few.
            // Once the top `n` bands have been popped, the next shortcut is within `n` more.
            if bands.is_power_of_two() {
                new.push(Shortcut { terminal, start: end, end });
            }
            bands += 1;
            end = (trial.kept, trial.top);
            if let Some(further) = self.follow(terminal, end).filter(|_| end.0 <= unchanged) {
                end = further;
                trial.set(end.0, end.1);
            }
        };
        if let Outcome::Shifted(to) = outcome {
            trial.push(table.acting_state(trial.top, table.cell(trial.top, terminal)), to);
        }
        new.iter_mut().for_each(|shortcut| shortcut.end = end);
        (outcome, new)
    }

    fn follow(&self, terminal: usize, start: Point) -> Option<Point> {
        let band = self.0.get(start.0 / BAND)?;
        Some(band[find(band, terminal, start).ok()?].end)
    }

    pub(super) fn add(&mut self, shortcut: Shortcut) {
        let index = shortcut.start.0 / BAND;
        if self.0.len() <= index {
            self.0.resize_with(index + 1, Vec::new);
        }
        if let Err(at) = find(&self.0[index], shortcut.terminal, shortcut.start) {
            self.0[index].insert(at, shortcut);
        }
    }
}

fn find(band: &[Shortcut], terminal: usize, start: Point) -> Result<usize, usize> {
    band.binary_search_by_key(&(terminal, start), |known| (known.terminal, known.start))
}
