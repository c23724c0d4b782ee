//! Dropping the states that only a shift overruled by precedence led to.

use super::{ParseTable, Verdict};
use crate::StateId;

impl ParseTable {
    /// Drops them with their conflicts, and renumbers the rest in order.
    pub(super) fn drop_unreachable_states(&mut self, entries: usize) {
        if self.resolutions.iter().all(|resolution| resolution.verdict == Verdict::Shift) {
            return;
        }
        let reachable = self.reachable_states(entries);
        if !reachable.contains(&false) {
            return;
        }

        let mut new_ids = (0..).map(StateId::new);
        let renumbered: Vec<_> =
            reachable.iter().map(|&keep| if keep { new_ids.next() } else { None }).collect();
        let renumber = |id: &mut StateId| renumbered[id.index()].map(|new| *id = new).is_some();

        let mut keep = reachable.iter().copied();
        retain(&mut self.rows, |_| keep.next() == Some(true));
        let mut keep = reachable.iter().copied();
        retain(&mut self.automaton.states, |_| keep.next() == Some(true));
        for state in &mut self.automaton.states {
            retain(&mut state.shifts, |(_, target)| renumber(target));
            retain(&mut state.gotos, |(_, target)| renumber(target));
        }
        self.conflicts.retain_mut(|conflict| renumber(&mut conflict.state));
        self.resolutions.retain_mut(|resolution| renumber(&mut resolution.state));
    }

    fn reachable_states(&self, entries: usize) -> Box<[bool]> {
        let mut reachable = vec![false; self.state_count()].into_boxed_slice();
        reachable[..entries].fill(true);
        let mut work: Vec<_> = (0..entries).map(StateId::new).collect();
        while let Some(id) = work.pop() {
            let mut visit = |target: StateId| {
                if !reachable[target.index()] {
                    reachable[target.index()] = true;
                    work.push(target);
                }
            };
            let (state, row) = (self.automaton.state(id), self.row(id));
            for &(terminal, target) in &state.shifts {
                if row.shifts.contains(terminal) {
                    visit(target);
                }
            }
            for &(_, target) in &state.gotos {
                visit(target);
            }
        }
        reachable
    }
}

fn retain<T>(slice: &mut Box<[T]>, keep: impl FnMut(&mut T) -> bool) {
    let mut kept = std::mem::take(slice).into_vec();
    kept.retain_mut(keep);
    *slice = kept.into();
}
