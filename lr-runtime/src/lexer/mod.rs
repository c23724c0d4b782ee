//! The built-in lexer.
//!
//! The loop here runs the DFA until it dies and keeps no record on the way, since nearly every
//! token ends just there. Whatever else can happen is left to a careful reader, which starts the
//! token again: a shorter match, a soft token, a scanner, a wide character, unreadable text.

mod careful;
mod cut;
mod lexicon;
mod memo;

use alloc::boxed::Box;

use careful::Careful;
pub use lexicon::{Lexicon, Scanner};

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

/// Why a lexeme cannot be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fault {
    /// No token matches. The lexeme reaches as far as it looks like one, and on to where another
    /// could start.
    #[default]
    Unrecognized,
    /// The text ends inside a token. If a scanner found so, the lexeme is just the token's opening,
    /// and the end of the text comes next.
    Unterminated,
    /// A scanner returned this length, which is zero, too large or inside a character. The lexeme
    /// is the token's opening.
    BadLength(usize),
}

/// A position in a text. Reading all of it takes linear time, whatever it holds.
#[derive(Clone)]
pub struct Lexer<'input> {
    text: &'input str,
    /// The text, or nothing while the careful reader must take every token to stay linear.
    quick: &'input [u8],
    offset: usize,
    /// Boxed so that no pointer to `self` leaves the loop, and the rest can stay in registers.
    careful: Option<Box<Careful>>,
}

impl<'input> Lexer<'input> {
    /// A lexer at the start of a text, after any byte-order mark.
    #[inline(always)]
    pub fn new(text: &'input str) -> Self {
        let mut lexer = Self { text, quick: text.as_bytes(), offset: 0, careful: None };
        lexer.seek(0);
        lexer
    }

    /// Moves to an offset, which must be at a character or at the end of the text.
    #[inline(always)]
    pub fn seek(&mut self, offset: usize) {
        let is_marked = offset == 0 && self.text.starts_with(BYTE_ORDER_MARK);
        self.offset = if is_marked { BYTE_ORDER_MARK.len() } else { offset };
    }

    /// The next lexeme that is not skipped. `accepts` tells whether the parser can take a soft
    /// token. Every call must pass the same lexicon.
    #[inline(always)]
    pub fn next(&mut self, lexicon: &Lexicon, mut accepts: impl FnMut(usize) -> bool) -> Lexeme {
        loop {
            let mut start = self.offset;
            let mut first = self.quick.get(start).copied();
            // One space, the commonest gap, is not worth a round of the loop.
            if lexicon.is_blank(b' ') && first == Some(b' ') {
                start += 1;
                first = self.quick.get(start).copied();
            }
            if let Some(byte) = first {
                if lexicon.is_blank(byte) {
                    self.offset = end_of_repeats(byte, self.quick, start + 1);
                    continue;
                }
                let (terminal, end) = lexicon.run(byte, self.quick, start + 1);
                self.offset = end;
                if terminal < lexicon.terminal_count {
                    return Lexeme { terminal, start, end };
                } else if terminal == lexicon.skip() {
                    continue;
                }
            } else if start >= self.text.len() {
                return Lexeme { terminal: 0, start, end: start };
            }

            let careful = self.careful.get_or_insert_with(Careful::boxed);
            // Without soft tokens, what `accepts` borrows need not be in memory either.
            let (terminal, end) = if lexicon.has_soft {
                careful.read(lexicon, self.text, start, &mut accepts)
            } else {
                careful.read(lexicon, self.text, start, &mut |_| true)
            };
            self.offset = careful.resume;
            self.quick = if careful.is_needed() { &[] } else { self.text.as_bytes() };
            if terminal != lexicon.skip() {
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
        while let Some(&word) = text.get(at..).and_then(<[u8]>::first_chunk) {
            let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([byte; 8]);
            if others != 0 {
                return at + others.trailing_zeros() as usize / 8;
            }
            at += 8;
        }
    }
    at
}
