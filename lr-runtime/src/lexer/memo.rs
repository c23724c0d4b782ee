//! Longest matches in linear time, after Reps, "Maximal-munch tokenization in linear time".
//!
//! The DFA may run far past the token that is taken in the end, as in `/* /* /*` never closed, and
//! then do so again for the next. But what lies ahead depends only on the state and the offset. So
//! after a long overrun its outcome is recorded at *checkpoints* along the way, and a later run
//! that comes to one in the same state stops there. Ordinary text records nothing.

use alloc::vec::Vec;

use crate::tables::Lexicon;
use crate::text::Text;

/// The distance between checkpoints, in bytes. A shorter overrun is not recorded.
const STRIDE: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) rule: usize,
    pub(super) end: usize,
}

/// All that a run of the DFA finds.
#[derive(Clone, Default)]
pub(super) struct Run {
    /// The longest match of each rule that may win, worst first.
    pub(super) matches: Vec<Match>,
    /// The mode and the offset that it starts from.
    pub(super) mode: usize,
    pub(super) start: usize,
    /// The offset at which the DFA dies or the text ends.
    pub(super) stop: usize,
    /// Its state there, if it has read anything.
    pub(super) state: usize,
}

impl Run {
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

/// A run that went far past its token.
#[derive(Clone)]
struct Overrun {
    /// The first checkpoint after the token.
    first: usize,
    /// The states at the checkpoints from there on, until the run stopped or joined another.
    states: Vec<u32>,
    run: Run,
}

#[derive(Clone, Default)]
pub(super) struct Memo {
    /// Those that lexing has not passed. They differ at the next checkpoint, so they are few.
    overruns: Vec<Overrun>,
    /// The offset of the last checkpoint on record.
    pub(super) horizon: usize,
}

impl Memo {
    /// Makes a run from its start, as far as its outcome is not on record.
    #[inline]
    pub(super) fn explore(&self, lexicon: &Lexicon, text: Text<'_>, into: &mut Run) {
        into.matches.clear();
        into.stop = into.start;
        for (state, end) in lexicon.strides::<STRIDE>(into.mode, text, into.start) {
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

    /// Records the outcome of a run, if it went far past where lexing resumes.
    #[inline(always)]
    pub(super) fn record(&mut self, lexicon: &Lexicon, text: Text<'_>, resume: usize, run: &Run) {
        if run.stop > resume + STRIDE {
            self.record_overrun(lexicon, text, resume, run);
        }
    }

    #[cold]
    fn record_overrun(&mut self, lexicon: &Lexicon, text: Text<'_>, resume: usize, run: &Run) {
        let (first, mut states, mut previous) = (resume / STRIDE + 1, Vec::new(), run.start);
        for (state, end) in lexicon.strides::<STRIDE>(run.mode, text, run.start) {
            if let Some(at) = checkpoint(previous, end).filter(|&at| at >= first) {
                if self.ahead(at, state).is_some() {
                    break;
                }
                states.push(state as u32);
                self.horizon = self.horizon.max(at * STRIDE);
            }
            previous = end;
        }
        if !states.is_empty() {
            self.overruns.retain(|overrun| overrun.first + overrun.states.len() > first);
            self.overruns.push(Overrun { first, states, run: run.clone() });
        }
    }

    /// The outcome of a run that was in this state at this checkpoint.
    fn ahead(&self, checkpoint: usize, state: usize) -> Option<&Run> {
        let joined = self.overruns.iter().find(|Overrun { first, states, .. }| {
            checkpoint.checked_sub(*first).and_then(|at| states.get(at)) == Some(&(state as u32))
        });
        joined.map(|overrun| &overrun.run)
    }
}

/// The number of the checkpoint that the step over `start..end` reaches, if it reaches one.
fn checkpoint(start: usize, end: usize) -> Option<usize> {
    (start / STRIDE != end / STRIDE).then_some(end / STRIDE)
}
