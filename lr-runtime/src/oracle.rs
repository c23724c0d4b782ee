//! Trying many tokens on a deep stack, in linear time.
//!
//! After a long right-recursive phrase, a token may call for reductions all the way down the stack
//! only to be refused, and an input full of errors asks that again and again. But where the
//! reductions lead depends only on the token, the top state and the stack beneath. So a long descent
//! leaves *shortcuts* to its end, which hold for as long as that part of the stack stays.

use alloc::vec::Vec;
use core::mem;

use crate::tables::{Packed, State, Table};
use crate::trial::{Trial, Verdict};

/// The stack is divided into layers of this many states. Shortcuts start where a descent enters one.
const LAYER: usize = 16;

/// A trial's depth, and its one state above that.
type Point = (usize, State);

/// Runs trials on one stack, and must be told when that stack is cut.
pub(crate) struct Oracle<'t, T = Packed> {
    table: &'t T,
    /// By layer, and sorted: from a point, the reductions for a terminal lead to another.
    shortcuts: Vec<Vec<((usize, Point), Point)>>,
    scratch: Trial,
}

impl<'t, T: Table> Oracle<'t, T> {
    pub(crate) fn new(table: &'t T) -> Self {
        Self { table, shortcuts: Vec::new(), scratch: Trial::default() }
    }

    /// Notes that only the lowest `depth` states of the stack are still the same.
    pub(crate) fn cut(&mut self, depth: usize) {
        self.shortcuts.truncate(depth / LAYER);
    }

    /// Whether a parser with this stack would get past the terminal.
    pub(crate) fn accepts(&mut self, stack: &[State], terminal: usize) -> bool {
        self.scratch.reset(stack);
        self.scratch_accepts(stack, terminal)
    }

    /// The same for a trial.
    pub(crate) fn accepts_after(&mut self, base: &[State], trial: &Trial, terminal: usize) -> bool {
        self.scratch.copy(trial);
        self.scratch_accepts(base, terminal)
    }

    fn scratch_accepts(&mut self, base: &[State], terminal: usize) -> bool {
        let mut trial = mem::take(&mut self.scratch);
        let verdict = self.advance(base, &mut trial, terminal);
        self.scratch = trial;
        verdict != Verdict::Refused
    }

    /// Has a trial take a token.
    pub(crate) fn advance(
        &mut self,
        base: &[State],
        trial: &mut Trial,
        terminal: usize,
    ) -> Verdict {
        // Starting a shortcut in the 1st, 2nd, 4th, … layer keeps them few. However far the stack is
        // then cut, the next one is no further down than that.
        let (mut starts, mut layers) = (Vec::new(), 0_usize);
        let mut end = (0, 0);
        loop {
            let floor = trial.depth / LAYER * LAYER;
            if let Some(verdict) = trial.descend(self.table, base, terminal, floor) {
                for start in starts {
                    self.record(terminal, start, end);
                }
                return verdict;
            }
            layers += 1;
            if layers > 1 && (layers - 1).is_power_of_two() {
                starts.push(end);
            }
            end = (trial.depth, trial.top());
            if let Some(further) = self.follow(terminal, end) {
                end = further;
                trial.set(end.0, end.1);
            }
        }
    }

    fn follow(&self, terminal: usize, start: Point) -> Option<Point> {
        let layer = self.shortcuts.get(start.0 / LAYER)?;
        Some(layer[layer.binary_search_by_key(&(terminal, start), |known| known.0).ok()?].1)
    }

    fn record(&mut self, terminal: usize, start: Point, end: Point) {
        let index = start.0 / LAYER;
        if self.shortcuts.len() <= index {
            self.shortcuts.resize_with(index + 1, Vec::new);
        }
        let layer = &mut self.shortcuts[index];
        if let Err(at) = layer.binary_search_by_key(&(terminal, start), |known| known.0) {
            layer.insert(at, ((terminal, start), end));
        }
    }
}
