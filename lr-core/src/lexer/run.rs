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
    pub fn next(
        &self,
        text: &str,
        offset: usize,
        mut accepts: impl FnMut(Terminal) -> bool,
    ) -> Lexeme {
        const BYTE_ORDER_MARK: &str = "\u{feff}";
        let is_marked = offset == 0 && text.starts_with(BYTE_ORDER_MARK);
        let mut start = if is_marked { BYTE_ORDER_MARK.len() } else { offset };
        while start != text.len() {
            let path = self.path(text, start);
            let mut matches = path.iter().rev().flat_map(|&(state, end)| {
                self.dfa.winners(state).iter().map(move |&rule| (rule, end))
            });
            let best = matches.clone().next();
            let taken = matches.find(|&(rule, _)| {
                !is_soft(&self.rules, rule) || self.terminal(rule).is_some_and(&mut accepts)
            });
            let Some((rule, end)) = taken.or(best) else {
                let stop = path.last().map_or(start, |&(_, end)| end);
                let junk =
                    text[stop..].find(|character| self.step(dfa::start(MAIN), character) != DEAD);
                let end = junk.map_or(text.len(), |length| stop + length);
                return Lexeme { terminal: None, start, end };
            };
            match self.terminal(rule) {
                None => start = end,
                terminal => return Lexeme { terminal, start, end },
            }
        }
        Lexeme { terminal: Some(Terminal::END), start, end: start }
    }

    /// The state and the offset after each character from `start` on, until the DFA dies.
    fn path(&self, text: &str, start: usize) -> Vec<(usize, usize)> {
        let steps =
            text[start..].chars().scan((dfa::start(MAIN), start), |(state, end), character| {
                *state = self.step(*state, character);
                *end += character.len_utf8();
                (*state != DEAD).then_some((*state, *end))
            });
        steps.collect()
    }
}
