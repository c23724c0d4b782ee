//! A lexer's tables, and how to step through them.

use crate::tables::{Ints, Lists};

/// Given the text from a token's start, returns the token's length, or `None` if it never ends.
pub type Scanner = fn(&str) -> Option<usize>;

/// The tokens of a grammar. `lr_core::lexer::Tables` explains the fields that it shares.
#[expect(missing_docs, reason = "the layout is explained once, where it is made")]
#[derive(Clone, Copy)]
pub struct Lexicon {
    pub terminal_count: usize,
    pub state_count: usize,
    pub first: Ints,
    pub loops: Ints,
    pub transitions: Ints,
    pub byte_classes: &'static [u8; 256],
    pub range_starts: Ints,
    pub range_classes: Ints,
    pub winners: Lists,
    pub rules: Ints,
    pub has_soft: bool,
    pub scanners: &'static [Scanner],
}

/// The class that stands for the end of the text.
const END: usize = 0;

impl Lexicon {
    /// What stands in place of a terminal for skipped text.
    #[inline(always)]
    pub(super) fn skip(&self) -> usize {
        self.terminal_count + 1
    }

    /// Whether a byte between tokens is skipped, whatever follows it.
    #[inline(always)]
    pub(super) fn is_blank(&self, byte: u8) -> bool {
        self.first.get(byte.into()) == self.state_count + self.skip()
    }

    /// Runs the DFA on a token's first byte and then on the text from `at`, until it dies.
    /// Returns the terminal and the token's end, or `terminal_count` if the token needs care.
    #[inline(always)]
    pub(super) fn run(&self, first: u8, text: &[u8], mut at: usize) -> (usize, usize) {
        let mut code = self.first.get(first.into());
        // Most tokens are one run or one byte. Set apart, they have branches of their own.
        if code < self.loop_count() {
            code = self.leave_loop(code, text, &mut at);
            if code >= self.state_count {
                return (code - self.state_count, at);
            }
            at += 1;
        } else if code >= self.state_count {
            return (code - self.state_count, at);
        }
        loop {
            code = if code < self.loop_count() {
                self.leave_loop(code, text, &mut at)
            } else {
                match text.get(at) {
                    Some(&byte) if byte.is_ascii() => self.code(code, self.byte_class(byte)),
                    Some(_) => return (self.terminal_count, at),
                    None => self.code(code, END),
                }
            };
            if code >= self.state_count {
                return (code - self.state_count, at);
            }
            at += 1;
        }
    }

    #[inline(always)]
    fn loop_count(&self) -> usize {
        self.loops.len() / 256
    }

    /// Passes the bytes on which a state loops, and returns the code for what follows them.
    #[inline(always)]
    fn leave_loop(&self, state: usize, text: &[u8], at: &mut usize) -> usize {
        while let Some(&byte) = text.get(*at) {
            let code = self.loops.get(state * 256 + usize::from(byte));
            if code != state {
                return code;
            }
            *at += 1;
        }
        self.code(state, END)
    }

    /// The state and the offset after each character from `start` on, until the DFA dies.
    pub(super) fn path(&self, text: &str, start: usize) -> impl Iterator<Item = (usize, usize)> {
        text[start..].chars().scan((self.start_state(), start), |(state, end), character| {
            *state = self.step(*state, character)?;
            *end += character.len_utf8();
            Some((*state, *end))
        })
    }

    /// Whether a token or skipped text can start with a character.
    pub(super) fn can_start(&self, character: char) -> bool {
        self.step(self.start_state(), character).is_some()
    }

    /// The states that one more character leads to.
    pub(super) fn successors(&self, state: usize) -> impl Iterator<Item = usize> {
        let cells = (state..self.transitions.len()).step_by(self.state_count);
        cells.map(|cell| self.transitions.get(cell)).filter(|&code| code < self.state_count)
    }

    /// A rule's terminal, or [`Self::skip`].
    pub(super) fn terminal(&self, rule: usize) -> usize {
        self.rules.get(rule * 3)
    }

    pub(super) fn is_soft(&self, rule: usize) -> bool {
        self.rules.get(rule * 3 + 1) == 1
    }

    pub(super) fn scanner(&self, rule: usize) -> Option<Scanner> {
        Some(self.scanners[self.rules.get(rule * 3 + 2).checked_sub(1)?])
    }

    fn start_state(&self) -> usize {
        self.state_count - 1
    }

    fn step(&self, state: usize, character: char) -> Option<usize> {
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
