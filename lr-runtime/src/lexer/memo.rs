//! Longest matches in linear time, after Reps, "Maximal-munch tokenization in linear time".
//!
//! The DFA may run far past the token that is taken in the end, as in `/* /* /*` never closed, and
//! then do so again for the next. But what lies ahead depends only on the state and the offset. So
//! after a long overrun its outcome is recorded at *checkpoints* along the way, and a later run
//! that comes to one in the same state stops there. Ordinary text records nothing.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::Lexicon;

/// The distance between checkpoints, in bytes. A shorter overrun is not recorded.
const STRIDE: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) rule: usize,
    pub(super) end: usize,
}

/// All that a run of the DFA finds.
#[derive(Clone, Default)]
pub(super) struct Outcome {
    /// The longest match of each rule that may win, worst first.
    pub(super) matches: Vec<Match>,
    /// The offset at which the DFA dies or the text ends.
    pub(super) stop: usize,
    /// Its state there, if it has read anything.
    pub(super) state: usize,
}

impl Outcome {
    /// Adds a match that is better than all before it.
    fn add(&mut self, lexicon: &Lexicon, found: Match) {
        if lexicon.is_soft(found.rule) {
            self.matches.retain(|earlier| earlier.rule != found.rule);
        } else {
            self.matches.clear();
        }
        self.matches.push(found);
    }

    fn matches_after(&self, offset: usize) -> impl Iterator<Item = Match> {
        self.matches.iter().copied().filter(move |found| found.end > offset)
    }
}

#[derive(Clone, Default)]
pub(super) struct Memo {
    /// For each checkpoint from `first` on, the states seen there and what lay ahead of each.
    checkpoints: VecDeque<Vec<(usize, Outcome)>>,
    first: usize,
}

impl Memo {
    /// Whether anything is on record beyond an offset.
    #[inline]
    pub(super) fn reaches_past(&self, offset: usize) -> bool {
        !self.checkpoints.is_empty() && offset / STRIDE + 1 < self.first + self.checkpoints.len()
    }

    /// Runs the DFA from `start`, as far as its outcome is not on record.
    pub(super) fn explore(&self, lexicon: &Lexicon, text: &str, start: usize, into: &mut Outcome) {
        into.matches.clear();
        into.stop = start;
        for (state, end) in lexicon.path(text, start) {
            for rule in lexicon.winners(state) {
                into.add(lexicon, Match { rule, end });
            }
            if let Some(ahead) = checkpoint(into.stop, end).and_then(|at| self.ahead(at, state)) {
                ahead.matches_after(end).for_each(|found| into.add(lexicon, found));
                (into.stop, into.state) = (ahead.stop, ahead.state);
                return;
            }
            (into.stop, into.state) = (end, state);
        }
    }

    /// Records the outcome of the run from `start`, if it went far past where lexing resumes.
    pub(super) fn record(
        &mut self,
        lexicon: &Lexicon,
        text: &str,
        start: usize,
        resume: usize,
        outcome: &Outcome,
    ) {
        if outcome.stop <= resume + STRIDE {
            return;
        }
        self.start_at(resume / STRIDE + 1);
        let mut previous = start;
        for (state, end) in lexicon.path(text, start) {
            if let Some(at) = checkpoint(previous, end).filter(|&at| at >= self.first) {
                if self.ahead(at, state).is_some() {
                    return;
                }
                if at - self.first == self.checkpoints.len() {
                    self.checkpoints.push_back(Vec::with_capacity(1));
                }
                self.checkpoints[at - self.first].push((state, outcome.clone()));
            }
            previous = end;
        }
    }

    /// Forgets the checkpoints that lexing has passed, or makes room after a seek backwards.
    fn start_at(&mut self, first: usize) {
        while self.first < first && self.checkpoints.pop_front().is_some() {
            self.first += 1;
        }
        while self.first > first && !self.checkpoints.is_empty() {
            self.checkpoints.push_front(Vec::new());
            self.first -= 1;
        }
        self.first = first;
    }

    fn ahead(&self, checkpoint: usize, state: usize) -> Option<&Outcome> {
        let seen = self.checkpoints.get(checkpoint.checked_sub(self.first)?)?;
        seen.iter().find(|&&(seen, _)| seen == state).map(|(_, outcome)| outcome)
    }
}

/// The number of the checkpoint that the character at `start..end` reaches, if it reaches one.
fn checkpoint(start: usize, end: usize) -> Option<usize> {
    (start / STRIDE != end / STRIDE).then_some(end / STRIDE)
}
