//! Reading a text of which more may come.
//!
//! A lexeme is only taken once no further text could change it. Otherwise the lexer gives the end of the
//! text, which then means "nothing yet", and stays before that lexeme. Between chunks it is [`Suspended`].
//!
//! The DFA shows whether it could go on. A scanner does not, and is [probed](super::probe).

use alloc::boxed::Box;
use core::iter;

use super::memo::Memo;
use super::slow::SlowPath;
use super::wait::{Gap, Progress};
use super::{Lexeme, Lexer};
use crate::position::Context;
use crate::span::Span;
use crate::tables::{END, Lexicon};
use crate::text::Text;

/// A stream's lexer without its text.
pub(crate) struct Suspended {
    offset: usize,
    context: Context,
    slow: Box<SlowPath>,
}

impl Suspended {
    pub(crate) fn new() -> Self {
        let mut slow = SlowPath::boxed();
        slow.wait.is_open = true;
        Self { offset: 0, context: Context::default(), slow }
    }

    /// The offset from which the lexer still needs the text.
    pub(crate) fn first_needed(&self) -> usize {
        self.slow.wait.gap.map_or(self.offset, |gap| gap.start)
    }

    /// The starts, in the whole text, of the tokens that have entered the open modes.
    pub(crate) fn openings(&self) -> impl Iterator<Item = usize> {
        let modes = &self.slow.stacks.modes;
        let outer = iter::successors(modes.split(self.context.modes), |it| modes.split(it.1));
        outer.map(|(mode, _)| mode.opening.start)
    }

    /// How many those are.
    pub(crate) fn open_modes(&self) -> usize {
        self.slow.stacks.modes.length(self.context.modes) as usize
    }

    /// Learns that so many bytes have been dropped from the start of the text.
    pub(crate) fn drop_text(&mut self, length: usize) {
        let wait = &mut self.slow.wait;
        (self.offset, wait.base) = (self.offset - length, wait.base + length);
        if let Some(progress) = &mut wait.progress {
            progress.end -= length;
        }
        if let Some(Gap { start, line_start }) = &mut wait.gap {
            (*start, *line_start) = (*start - length, *line_start - length);
        }
    }

    /// Learns that no more text will come.
    pub(crate) fn close(&mut self) {
        self.slow.wait.is_open = false;
    }

    /// Whether the text ends in something that is no token, of which only the end is awaited.
    pub(crate) fn is_in_unreadable(&self) -> bool {
        self.slow.wait.progress.is_some_and(|progress| progress.state.is_none())
    }

    /// Reads the new text, and returns whether the lexeme under way still reaches its end.
    pub(crate) fn is_still_waiting(&mut self, lexicon: &Lexicon, text: Text<'_>) -> bool {
        let SlowPath { wait, run, .. } = &mut *self.slow;
        wait.progress = wait.progress.and_then(|Progress { end, state }| match state {
            Some(state) => {
                let (state, end) =
                    lexicon.path_from(state, text, end).last().unwrap_or((state, end));
                may_go_on(lexicon, text, state, end)
            }
            None => (lexicon.next_start(run.mode, text, end) == text.len())
                .then_some(Progress { end: text.len(), state }),
        });
        wait.progress.is_some()
    }

    /// Lends the lexer out to read on in the text.
    #[inline(always)]
    pub(crate) fn resume(self, text: Text<'_>, max_depth: usize) -> Lexer<'_, true> {
        let Self { offset, context, mut slow } = self;
        let offset = if slow.wait.base + offset == 0 { text.start() } else { offset };
        slow.memo = Memo::default();
        slow.cuts.clear();
        Lexer { offset, context, slow: Some(slow), ..Lexer::at_start(text, max_depth, false) }
    }
}

impl Lexer<'_, true> {
    /// Keeps all that is needed to go on once there is more text.
    #[inline(always)]
    pub(crate) fn suspend(self, lexicon: &Lexicon) -> Suspended {
        let Self { text, offset, mut context, slow, .. } = self;
        let mut slow = slow.unwrap_or_else(SlowPath::boxed);
        slow.scan_states.keep_only(lexicon, text, &mut context.scan_state);
        Suspended { offset, context, slow }
    }
}

impl<const STREAMS: bool> Lexer<'_, STREAMS> {
    /// Whether more text may come.
    #[inline(always)]
    pub(super) fn is_open(&self) -> bool {
        STREAMS && self.slow.as_ref().is_some_and(|slow| slow.wait.is_open)
    }

    /// Where a lexeme is in the whole text.
    #[inline(always)]
    pub(super) fn span_of(&self, Lexeme { start, end, .. }: Lexeme) -> Span {
        Span::new(self.base() + start, self.base() + end)
    }

    /// Where the text that is in memory begins in the whole.
    #[inline(always)]
    pub(super) fn base(&self) -> usize {
        self.slow.as_ref().filter(|_| STREAMS).map_or(0, |slow| slow.wait.base)
    }

    /// Whether the lexer has stopped in or after some skipped text, which is not yet dealt with.
    #[inline(always)]
    pub(super) fn is_in_gap(&self) -> bool {
        STREAMS && self.slow.as_ref().is_some_and(|slow| slow.wait.gap.is_some())
    }

    /// Stops after some skipped text, to read the lexeme at an offset again once there is more.
    #[inline(always)]
    pub(super) fn wait_after(&mut self, gap: Gap, start: usize) -> Lexeme {
        (self.offset, self.slow().wait.gap) = (start, Some(gap));
        Lexeme { terminal: END, start, end: start }
    }
}

impl SlowPath {
    /// Whether more text could change the DFA's last run.
    #[cold]
    pub(super) fn waits_for_match(&mut self, lexicon: &Lexicon, text: Text<'_>) -> bool {
        let progress = may_go_on(lexicon, text, self.run.state, self.run.stop);
        self.wait.progress = progress.filter(|_| self.wait.is_open);
        self.wait.progress.is_some()
    }

    /// As [`finish`](Self::finish), but gives the end of the text if more could change the lexeme.
    #[cold]
    pub(super) fn finish_or_wait(
        &mut self,
        lexicon: &Lexicon,
        text: Text<'_>,
        scan_state: &mut u32,
    ) -> (usize, usize) {
        let (start, mut state_after) = (self.run.start, *scan_state);
        if !self.wait.is_open {
            return self.finish(lexicon, text, scan_state, true);
        } else if let Some(found) = self.taken {
            let length = self.scan(lexicon, text, found, &mut state_after, true);
            let scanner = lexicon.scanner(found.rule);
            if scanner.is_none_or(|it| self.is_final(lexicon, text, it, *scan_state, length)) {
                *scan_state = state_after;
                return self.conclude(lexicon, text, found, length);
            }
        } else if self.pass_unreadable(lexicon, text) < text.len() {
            return (lexicon.terminal_count, self.resume);
        } else {
            self.wait.progress = Some(Progress { end: text.len(), state: None });
        }
        self.resume = start;
        (END, start)
    }
}

/// The progress of a DFA that has stopped in a state, if it is only for lack of text.
fn may_go_on(lexicon: &Lexicon, text: Text<'_>, state: usize, end: usize) -> Option<Progress> {
    (end == text.len() && lexicon.successors(state).next().is_some())
        .then_some(Progress { end, state: Some(state) })
}
