//! A lexer's tables, and how to step through them.

use super::{Fields, Ints, Lists};
use crate::steps;

/// Given the text from a token's start, returns the token's length, or `None` if it never ends.
pub type Scanner = fn(&str) -> Option<usize>;

/// The tokens of a grammar. See `lr_core::lexer::Tables`.
pub struct Lexicon {
    /// The number of terminals, which also stands for text that is no token.
    pub terminal_count: usize,
    pub(crate) state_count: usize,
    pub(crate) has_soft: bool,
    first: Ints,
    loops: Ints,
    transitions: Ints,
    byte_classes: &'static [u8; 256],
    range_starts: Ints,
    range_classes: Ints,
    winners: Lists,
    rules: Ints,
    scanners: &'static [Scanner],
}

/// The class that stands for the end of the text.
const END_OF_TEXT: usize = 0;

impl Lexicon {
    /// Reads what `lr-core` wrote of a lexer with these scanners.
    pub const fn read(bytes: &'static [u8], scanners: &'static [Scanner]) -> Self {
        let mut fields = Fields(bytes);
        Self {
            terminal_count: fields.number(),
            state_count: fields.number(),
            has_soft: fields.flag(),
            first: fields.ints(),
            loops: fields.ints(),
            transitions: fields.ints(),
            byte_classes: fields.bytes().first_chunk().expect("each byte has a class"),
            range_starts: fields.ints(),
            range_classes: fields.ints(),
            winners: fields.lists(),
            rules: fields.ints(),
            scanners,
        }
    }

    /// What stands in place of a terminal for skipped text.
    #[inline(always)]
    pub(crate) fn skip(&self) -> usize {
        self.terminal_count + 1
    }

    /// Whether a byte between tokens is skipped, whatever follows it.
    #[inline(always)]
    pub(crate) fn is_blank(&self, byte: u8) -> bool {
        self.first.get(byte.into()) == self.state_count + self.skip()
    }

    /// The terminal of a byte that is a token, whatever follows it.
    #[inline(always)]
    pub(crate) fn whole_token(&self, byte: u8) -> Option<usize> {
        let terminal = self.first.get(byte.into()).wrapping_sub(self.state_count);
        (terminal < self.terminal_count).then_some(terminal)
    }

    /// The code for the first byte of a token.
    #[inline(always)]
    pub(crate) fn first_code(&self, byte: u8) -> usize {
        self.first.get(byte.into())
    }

    /// How many of the first states loop on themselves, and have a code for every byte.
    #[inline(always)]
    pub(crate) fn loop_count(&self) -> usize {
        self.loops.len() / 256
    }

    /// The code for a byte in one of those states.
    #[inline(always)]
    pub(crate) fn loop_code(&self, state: usize, byte: u8) -> usize {
        self.loops.get(state * 256 + usize::from(byte))
    }

    /// The code for an ASCII character in any state.
    #[inline(always)]
    pub(crate) fn ascii_code(&self, state: usize, byte: u8) -> usize {
        self.code(state, self.byte_class(byte))
    }

    /// The code for the end of the text.
    #[inline(always)]
    pub(crate) fn end_code(&self, state: usize) -> usize {
        self.code(state, END_OF_TEXT)
    }

    /// The state and the offset after each character from `start` on, until the DFA dies.
    pub(crate) fn path(&self, text: &str, start: usize) -> impl Iterator<Item = (usize, usize)> {
        text[start..].chars().scan((self.start_state(), start), |(state, end), character| {
            *state = self.step(*state, character)?;
            *end += character.len_utf8();
            Some((*state, *end))
        })
    }

    /// Whether a token or skipped text can start with a character.
    pub(crate) fn can_start(&self, character: char) -> bool {
        self.step(self.start_state(), character).is_some()
    }

    /// The states that one more character leads to.
    pub(crate) fn successors(&self, state: usize) -> impl Iterator<Item = usize> {
        let cells = (state..self.transitions.len()).step_by(self.state_count);
        cells.map(|cell| self.transitions.get(cell)).filter(|&code| code < self.state_count)
    }

    /// The rules that may win in a state, worst first.
    pub(crate) fn winners(&self, state: usize) -> impl Iterator<Item = usize> {
        self.winners.get(state)
    }

    /// A rule's terminal, or [`Self::skip`].
    pub(crate) fn terminal(&self, rule: usize) -> usize {
        self.rules.get(rule * 4)
    }

    pub(crate) fn is_soft(&self, rule: usize) -> bool {
        self.rules.get(rule * 4 + 1) == 1
    }

    #[inline(always)]
    pub(crate) fn has_scanners(&self) -> bool {
        !self.scanners.is_empty()
    }

    pub(crate) fn scanner(&self, rule: usize) -> Option<Scanner> {
        Some(self.scanners[self.rules.get(rule * 4 + 2).checked_sub(1)?])
    }

    fn start_state(&self) -> usize {
        self.state_count - 1
    }

    fn step(&self, state: usize, character: char) -> Option<usize> {
        steps::count(1);
        Some(self.code(state, self.class(character))).filter(|&code| code < self.state_count)
    }

    #[inline(always)]
    fn code(&self, state: usize, class: usize) -> usize {
        self.transitions.get(class * self.state_count + state)
    }

    #[inline(always)]
    fn byte_class(&self, byte: u8) -> usize {
        self.byte_classes[usize::from(byte)].into()
    }

    fn class(&self, character: char) -> usize {
        if character.is_ascii() {
            return self.byte_class(character as u8);
        }
        let (mut low, mut size) = (0, self.range_starts.len());
        while size > 1 {
            let half = size / 2;
            if self.range_starts.get(low + half) <= character as usize {
                low += half;
            }
            size -= half;
        }
        self.range_classes.get(low)
    }
}
