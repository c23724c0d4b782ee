//! The search for all the cheapest repairs.
//!
//! A repair is a sequence of moves: inserting or deleting a token costs one, and shifting one is
//! free. It succeeds once three tokens in a row are shifted, or the input is accepted. The search goes
//! by rising cost, and of the sequences that lead to one configuration it follows only the first.

use alloc::vec::Vec;

use super::{Branch, Change, Explorer, Fix};
use crate::slice_set::SliceSet;
use crate::tables::END;
use crate::trial::Verdict;

/// How many tokens must be shifted for parsing to count as going on.
pub(super) const SHIFTS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    Insert(u32),
    Delete,
    Shift,
}

/// The configurations reached, numbered from that of the error itself.
#[derive(Default)]
pub(super) struct Search {
    /// Each is its *phase* and its branch. The phase is 0 after a deletion, and otherwise one more
    /// than the number of shifts since the last edit.
    configurations: SliceSet,
    /// By configuration: the one before, and the move from there.
    origins: Vec<(usize, Move)>,
    /// The configurations that end a repair, all at the same cost.
    successes: Vec<usize>,
    words: Vec<usize>,
}

/// Searches from the error at a position, until the explorer has taken `limit` steps.
pub(super) fn search(explorer: &mut Explorer<'_, '_>, position: usize, limit: usize) -> Search {
    let mut search = Search::default();
    let (mut branch, mut edited) = (Branch { position, ..Branch::default() }, Branch::default());
    branch.trial.reset(explorer.base);
    search.add(explorer, &branch, 1, (0, Move::Shift));

    let language = explorer.language;
    // Those before `dearer` cost the same as `next`, and the others one more.
    let (mut next, mut dearer) = (0, 1);
    while next < dearer && explorer.steps < limit {
        branch.decode(&search.configurations.get(next)[1..]);
        // Deleting and then inserting is the same as inserting and then deleting.
        if search.origins[next].1 != Move::Delete {
            for terminal in END + 1..language.table.terminals {
                edited.copy(&branch);
                if Some(terminal) != language.error_terminal
                    && explorer.insert(&mut edited.trial, terminal) == Verdict::Shifted
                {
                    search.follow(explorer, &mut edited, (next, Move::Insert(terminal as u32)));
                }
            }
        }
        let ahead = explorer.read(&branch);
        if ahead.terminal != END {
            branch.position = ahead.next;
            search.follow(explorer, &mut branch, (next, Move::Delete));
        }

        next += 1;
        if next == dearer && search.successes.is_empty() {
            dearer = search.origins.len();
        }
    }
    search
}

impl Search {
    /// Adds the configuration after an edit, and those that shifts lead on to.
    fn follow(
        &mut self,
        explorer: &mut Explorer<'_, '_>,
        branch: &mut Branch,
        mut origin: (usize, Move),
    ) {
        for shifts in 0..=SHIFTS {
            let phase = if origin.1 == Move::Delete { 0 } else { shifts + 1 };
            let Some(added) = self.add(explorer, branch, phase, origin) else { return };
            match if shifts == SHIFTS { Verdict::Accepted } else { explorer.shift(branch) } {
                Verdict::Shifted => origin = (added, Move::Shift),
                Verdict::Accepted => return self.successes.push(added),
                Verdict::Refused => return,
            }
        }
    }

    /// Returns the number of a configuration, if it is new.
    fn add(
        &mut self,
        explorer: &mut Explorer<'_, '_>,
        branch: &Branch,
        phase: usize,
        origin: (usize, Move),
    ) -> Option<usize> {
        self.words.clear();
        self.words.push(phase);
        explorer.encode(branch, &mut self.words);
        self.configurations.insert(&self.words).then(|| {
            self.origins.push(origin);
            self.origins.len() - 1
        })
    }

    fn branch(&self, configuration: usize) -> Branch {
        let mut branch = Branch::default();
        branch.decode(&self.configurations.get(configuration)[1..]);
        branch
    }

    /// Where each of the repairs found leads.
    pub(super) fn branches(&self) -> impl Iterator<Item = Branch> {
        self.successes.iter().map(|&success| self.branch(success))
    }

    /// Adds the fixes of the repair with this index, and returns where it leads.
    pub(super) fn take(
        &self,
        explorer: &mut Explorer<'_, '_>,
        index: usize,
        fixes: &mut Vec<Fix>,
    ) -> Branch {
        let first = fixes.len();
        let mut configuration = self.successes[index];
        while configuration != 0 {
            let (previous, step) = self.origins[configuration];
            let before = self.branch(previous);
            let change = match step {
                Move::Insert(terminal) => Some(Change::Insert(terminal as usize)),
                Move::Delete => Some(Change::Delete(explorer.read(&before))),
                Move::Shift => None,
            };
            fixes.extend(change.map(|change| Fix { position: before.position, change }));
            configuration = previous;
        }
        fixes[first..].reverse();
        self.branch(self.successes[index])
    }
}
