//! Lines and columns.

use alloc::vec::Vec;
use core::fmt;

use crate::position::start_of_text;
use crate::steps;

/// How many bytes lie between two places that a [`Locator`] remembers.
const STRIDE: usize = 1024;

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1. A line ends with `\n` or `\r\n`.
    pub line: usize,
    /// The column, from 1, in characters.
    pub column: usize,
}

impl Location {
    const FIRST: Self = Self { line: 1, column: 1 };
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Finds locations by counting on from the last, so all of a text's errors take one pass over it.
#[derive(Clone, Debug)]
pub(crate) struct Locator<'input> {
    text: &'input str,
    offset: usize,
    location: Location,
    /// The first character of each stride after the first, as far as the text has been read. An
    /// ambiguous phrase may begin long before the error that was found before it.
    marks: Vec<(usize, Location)>,
}

impl<'input> Locator<'input> {
    pub(crate) fn new(text: &'input str) -> Self {
        let offset = start_of_text(text);
        Self { text, offset, location: Location::FIRST, marks: Vec::new() }
    }

    /// The location of the character that an offset is in, or else of the end of the text.
    pub(crate) fn locate(&mut self, offset: usize) -> Location {
        let mark = self.marks[..self.marks.partition_point(|mark| mark.0 <= offset)].last();
        let mark = mark.copied().unwrap_or((start_of_text(self.text), Location::FIRST));
        if offset < self.offset || self.offset < mark.0 {
            (self.offset, self.location) = mark;
        }
        let mut rest = self.text[self.offset..].chars();
        while let Some(character) = rest.next().filter(|c| self.offset + c.len_utf8() <= offset) {
            steps::count(1);
            self.offset += character.len_utf8();
            match character {
                '\n' => self.location = Location { line: self.location.line + 1, column: 1 },
                '\r' if rest.as_str().starts_with('\n') => {}
                _ => self.location.column += 1,
            }
            if self.offset / STRIDE > self.marks.len() {
                self.marks.push((self.offset, self.location));
            }
        }
        self.location
    }
}
