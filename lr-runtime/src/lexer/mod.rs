//! The built-in lexer.
//!
//! The loop here runs the DFA until it dies and keeps no record on the way, since nearly every
//! token ends just there. Whatever else can happen is left to a slow path, which starts the
//! token again: a shorter match, a soft token, a scanner, a wide character, unreadable text.

mod cut;
mod memo;
mod quick;
mod slow;

use alloc::boxed::Box;

use slow::SlowPath;

use crate::error::Fault;
use crate::position::{Position, start_of_text};
use crate::steps;
use crate::tables::{END, Lexicon};

/// A piece of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its token: 0 at the end of the text, and the number of terminals if it cannot be read.
    pub terminal: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

/// The tokens of a text. Reading all of it takes linear time, whatever it holds.
#[derive(Clone)]
pub struct Lexer<'input> {
    text: &'input str,
    /// The text, or nothing while the slow path must take every token to stay linear.
    quick: &'input [u8],
    position: Position,
    /// Boxed so that no pointer to `self` leaves the loop, and the rest can stay in registers.
    slow: Option<Box<SlowPath>>,
}

impl<'input> Lexer<'input> {
    /// A lexer at the start of a text, after any byte-order mark.
    #[inline(always)]
    pub fn new(text: &'input str) -> Self {
        let offset = start_of_text(text);
        Self { text, quick: text.as_bytes(), position: Position { offset }, slow: None }
    }

    /// The whole text.
    #[inline(always)]
    pub fn text(&self) -> &'input str {
        self.text
    }

    /// Where the next lexeme will be read from.
    #[inline(always)]
    pub fn position(&self) -> Position {
        self.position
    }

    /// Goes back, or on, to a position in the same text.
    #[inline(always)]
    pub fn seek(&mut self, position: Position) {
        self.position = position;
    }

    /// Goes back to before the last lexeme, which started at this offset.
    pub(crate) fn unread(&mut self, start: usize) {
        self.position.offset = start;
    }

    /// The next lexeme that is not skipped. `accepts` tells whether the parser can take a soft
    /// token. Every call must pass the same lexicon.
    #[inline(always)]
    pub fn next(&mut self, lexicon: &Lexicon, mut accepts: impl FnMut(usize) -> bool) -> Lexeme {
        loop {
            let mut start = self.position.offset;
            let mut first = self.quick.get(start).copied();
            // One space, the commonest gap, is not worth a round of the loop.
            if lexicon.is_blank(b' ') && first == Some(b' ') {
                start += 1;
                first = self.quick.get(start).copied();
            }
            if let Some(byte) = first {
                // Nearly half of all tokens are one byte that nothing can lengthen.
                if let Some(terminal) = lexicon.whole_token(byte) {
                    self.position.offset = start + 1;
                    return Lexeme { terminal, start, end: start + 1 };
                } else if lexicon.is_blank(byte) {
                    self.position.offset = quick::end_of_repeats(byte, self.quick, start + 1);
                    continue;
                }
                let (terminal, end) = quick::run(lexicon, byte, self.quick, start + 1);
                self.position.offset = end;
                steps::count(end - start);
                if terminal < lexicon.terminal_count {
                    return Lexeme { terminal, start, end };
                } else if terminal == lexicon.skip() {
                    continue;
                }
            } else if start >= self.text.len() {
                return Lexeme { terminal: END, start, end: start };
            }

            let slow = self.slow.get_or_insert_with(SlowPath::boxed);
            // Without soft tokens, what `accepts` borrows need not be in memory either.
            let (terminal, end) = if lexicon.has_soft {
                slow.read(lexicon, self.text, start, &mut accepts)
            } else {
                slow.read(lexicon, self.text, start, &mut |_| true)
            };
            self.position.offset = slow.resume;
            self.quick = if slow.is_needed() { &[] } else { self.text.as_bytes() };
            // Anything greater is skipped text. Testing it this way round also tells the compiler
            // that the terminal has a column in the table.
            if terminal <= lexicon.terminal_count {
                return Lexeme { terminal, start, end };
            }
        }
    }

    /// What is wrong with the last lexeme that could not be read.
    pub fn fault(&self) -> Fault {
        self.slow.as_ref().map_or(Fault::Unrecognized, |slow| slow.fault)
    }
}
