//! The built-in lexer.
//!
//! The loop here runs the DFA until it dies and keeps no record on the way, since nearly every
//! token ends just there. Whatever else can happen is left to a careful reader, which starts the
//! token again: a shorter match, a soft token, a scanner, a wide character, unreadable text.

mod careful;
mod cut;
mod memo;

use alloc::boxed::Box;

use careful::Careful;

use crate::error::Fault;
use crate::position::Position;
use crate::steps;
use crate::tables::{END, Lexicon};

const BYTE_ORDER_MARK: &str = "\u{feff}";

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
    /// The text, or nothing while the careful reader must take every token to stay linear.
    quick: &'input [u8],
    position: Position,
    /// Boxed so that no pointer to `self` leaves the loop, and the rest can stay in registers.
    careful: Option<Box<Careful>>,
}

impl<'input> Lexer<'input> {
    /// A lexer at the start of a text, after any byte-order mark.
    #[inline(always)]
    pub fn new(text: &'input str) -> Self {
        let offset = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self { text, quick: text.as_bytes(), position: Position { offset }, careful: None }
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
                    self.position.offset = end_of_repeats(byte, self.quick, start + 1);
                    continue;
                }
                let (terminal, end) = lexicon.run(byte, self.quick, start + 1);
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

            let careful = self.careful.get_or_insert_with(Careful::boxed);
            // Without soft tokens, what `accepts` borrows need not be in memory either.
            let (terminal, end) = if lexicon.has_soft {
                careful.read(lexicon, self.text, start, &mut accepts)
            } else {
                careful.read(lexicon, self.text, start, &mut |_| true)
            };
            self.position.offset = careful.resume;
            self.quick = if careful.is_needed() { &[] } else { self.text.as_bytes() };
            // Put so, it tells the compiler that every terminal has its column in the table.
            if terminal <= lexicon.terminal_count {
                return Lexeme { terminal, start, end };
            }
        }
    }

    /// What is wrong with the last lexeme that could not be read.
    pub fn fault(&self) -> Fault {
        self.careful.as_ref().map_or(Fault::Unrecognized, |careful| careful.fault)
    }
}

/// Passes further copies of a skipped byte, a word at a time, since indentation can be half of a
/// text. Near the end of the text it may leave some.
#[inline(always)]
fn end_of_repeats(byte: u8, text: &[u8], mut at: usize) -> usize {
    // Where there is none, a predicted branch is quicker than a counted word.
    if text.get(at) == Some(&byte) {
        for word in text[at..].as_chunks().0.iter().copied() {
            let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([byte; 8]);
            if others != 0 {
                return at + others.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
    }
    at
}
