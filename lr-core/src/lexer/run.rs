//! Running the DFA by the definition of the longest match, for tools and as a reference in tests.

use super::dfa::{self, DEAD, is_soft};
use super::{Lexer, MAIN};
use crate::Terminal;

/// A piece of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// Its token: [`Terminal::END`] at the end of the text, and `None` if it cannot be read.
    pub terminal: Option<Terminal>,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Lexer {
    /// The first lexeme from `offset` on that is not skipped.
    ///
    /// `accepts` tells whether the parser can take a soft token. If it refuses every match, the
    /// best is returned all the same, so that the error names it. Text that cannot be read
    /// reaches as far as it looks like a token, and on to where another could start. Scanners are
    /// the user's code and do not run here: such a token ends where its pattern does.
    ///
    /// # Panics
    ///
    /// If `offset` is not at a character or at the end of the text.
    pub fn next(&self, text: &str, offset: usize, accepts: impl FnMut(Terminal) -> bool) -> Lexeme {
        self.next_in(MAIN, text, offset, accepts)
    }

    /// Like [`next`](Self::next), in any one mode. Effects are not followed, and the line ends of a
    /// layout are skipped: a [`Reader`](super::Reader) does more.
    ///
    /// # Panics
    ///
    /// As that does, or if there is no such mode.
    pub fn next_in(
        &self,
        mode: usize,
        text: &str,
        offset: usize,
        mut accepts: impl FnMut(Terminal) -> bool,
    ) -> Lexeme {
        assert!(mode < self.modes.len(), "the lexer has no mode {mode}");
        let mut start = if offset == 0 { first_offset(text) } else { offset };
        while start != text.len() {
            match self.longest_match(mode, text, start, &mut accepts) {
                Ok((rule, end)) if self.terminal(rule).is_none() => start = end,
                Ok((rule, end)) => return Lexeme { terminal: self.terminal(rule), start, end },
                Err(unreadable) => return unreadable,
            }
        }
        Lexeme { terminal: Some(Terminal::END), start, end: start }
    }

    /// The rule that wins at `start`, and the end of its match, or else the text that none reads.
    pub(super) fn longest_match(
        &self,
        mode: usize,
        text: &str,
        start: usize,
        accepts: &mut dyn FnMut(Terminal) -> bool,
    ) -> Result<(usize, usize), Lexeme> {
        let path = self.path(mode, text, start);
        let mut matches = path
            .iter()
            .rev()
            .flat_map(|&(state, end)| self.dfa.winners(state).iter().map(move |&rule| (rule, end)));
        let best = matches.clone().next();
        let taken = matches.find(|&(rule, _)| {
            !is_soft(&self.rules, rule) || self.terminal(rule).is_some_and(&mut *accepts)
        });
        taken.or(best).ok_or_else(|| {
            let stop = path.last().map_or(start, |&(_, end)| end);
            let junk = text[stop..].find(|it| self.step(dfa::start(mode), it) != DEAD);
            Lexeme { terminal: None, start, end: junk.map_or(text.len(), |length| stop + length) }
        })
    }

    /// The state and the offset after each character from `start` on, until the DFA dies.
    fn path(&self, mode: usize, text: &str, start: usize) -> Vec<(usize, usize)> {
        let steps = text[start..].chars().scan((dfa::start(mode), start), |(state, end), it| {
            *state = self.step(*state, it);
            *end += it.len_utf8();
            (*state != DEAD).then_some((*state, *end))
        });
        steps.collect()
    }
}

/// Where a text begins, past any byte-order mark.
pub(super) fn first_offset(text: &str) -> usize {
    text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len()
}
