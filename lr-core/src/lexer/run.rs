//! Running the DFA by the definition of the longest match, for tools and as a reference in tests.

use super::dfa::{self, DEAD, is_soft};
use super::{Lexer, MAIN, Unit};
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
        let is_boundary = self.context.unit == Unit::Byte || text.is_char_boundary(offset);
        assert!(is_boundary, "the offset {offset} is not at a character");
        self.next_in(MAIN, text, offset, accepts)
    }

    /// Like [`next`](Self::next), on text or bytes and in any one mode. Effects are not followed, and
    /// the line ends of a layout are skipped: a [`Reader`](super::Reader) does more.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end, or there is no such mode.
    pub fn next_in(
        &self,
        mode: usize,
        text: &(impl AsRef<[u8]> + ?Sized),
        offset: usize,
        mut accepts: impl FnMut(Terminal) -> bool,
    ) -> Lexeme {
        assert!(mode < self.modes.len(), "the lexer has no mode {mode}");
        let text = text.as_ref();
        let mut start = if offset == 0 { self.first_offset(text) } else { offset };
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
        text: &[u8],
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
            let can_start = |&at: &usize| self.advance(dfa::start(mode), text, at).is_some();
            let end = (stop..text.len()).find(can_start).unwrap_or(text.len());
            Lexeme { terminal: None, start, end }
        })
    }

    /// The state and the offset after each unit from `start` on, until the DFA dies.
    fn path(&self, mode: usize, text: &[u8], start: usize) -> Vec<(usize, usize)> {
        let first = self.advance(dfa::start(mode), text, start);
        std::iter::successors(first, |&(state, at)| self.advance(state, text, at)).collect()
    }

    /// The state and the offset after the unit at an offset, if the DFA can read it.
    fn advance(&self, state: usize, text: &[u8], at: usize) -> Option<(usize, usize)> {
        let (unit, length) = self.context.unit.first(&text[at..])?;
        let next = self.step(state, unit);
        (next != DEAD).then_some((next, at + length))
    }

    /// Where a text begins: past a byte-order mark, which among bytes is nothing special.
    pub(super) fn first_offset(&self, text: &[u8]) -> usize {
        match self.context.unit.first(text) {
            Some(('\u{feff}', length)) => length,
            _ => 0,
        }
    }
}
