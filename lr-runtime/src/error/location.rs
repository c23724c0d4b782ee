//! Lines and columns.

use alloc::vec::Vec;
use core::fmt;

use crate::steps;
use crate::text::Text;

/// How many bytes lie between two places that a [`Locator`] remembers.
const STRIDE: usize = 256;

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1. A line ends with `\n` or `\r\n`.
    pub line: usize,
    /// The column, from 1, in characters. In a grammar of bytes it is in bytes.
    pub column: usize,
}

impl Location {
    pub(crate) const FIRST: Self = Self { line: 1, column: 1 };

    /// The location of the unit that `end` is in, or else of the end of the text, if this is that of
    /// `start`.
    pub(crate) fn after(self, text: Text<'_>, start: usize, end: usize) -> Self {
        let end = text.floor(end).max(start);
        let (mut passed, rest) = (&text.bytes()[start..end], &text.bytes()[end..]);
        steps::count(passed.len());
        let (lines, mut column) = (count(passed, |byte| byte == b'\n'), self.column);
        if lines > 0 {
            (passed, column) = (passed.rsplit(|&byte| byte == b'\n').next().unwrap_or(passed), 1);
        }
        if rest.starts_with(b"\n") {
            passed = passed.strip_suffix(b"\r").unwrap_or(passed);
        }
        column += match text {
            // Each character has one byte that does not continue another.
            Text::Str(_) => count(passed, |byte| byte & 0xc0 != 0x80),
            Text::Bytes(_) => passed.len(),
        };
        Self { line: self.line + lines, column }
    }
}

/// A stream counts all of its text. Summing in bytes lets the compiler do many at once.
#[inline(always)]
fn count(bytes: &[u8], is_counted: impl Fn(u8) -> bool) -> usize {
    let in_block = |block: &[u8]| block.iter().map(|&byte| u8::from(is_counted(byte))).sum::<u8>();
    bytes.chunks(224).map(|block| usize::from(in_block(block))).sum()
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Finds locations in any order, such that all of a text's errors take little more than one pass over it.
#[derive(Clone, Debug)]
pub(crate) struct Locator<'input> {
    text: Text<'input>,
    /// The location at the start of each stride after the first, as far as the text has been read.
    marks: Vec<Location>,
}

impl<'input> Locator<'input> {
    pub(crate) fn new(text: Text<'input>) -> Self {
        Self { text, marks: Vec::new() }
    }

    /// The location of the unit that an offset is in, or else of the end of the text.
    pub(crate) fn locate(&mut self, offset: usize) -> Location {
        let stride = offset.min(self.text.len()) / STRIDE;
        for known in self.marks.len()..stride {
            self.marks.push(self.count_from(known, (known + 1) * STRIDE));
        }
        self.count_from(stride, offset)
    }

    fn count_from(&self, stride: usize, offset: usize) -> Location {
        let text = self.text;
        match stride.checked_sub(1) {
            None => Location::FIRST.after(text, text.start(), offset),
            Some(mark) => self.marks[mark].after(text, text.floor(stride * STRIDE), offset),
        }
    }
}
