//! Lines and columns.

use core::fmt;

use crate::position::start_of_text;

use crate::steps;

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1. A line ends with `\n` or `\r\n`.
    pub line: usize,
    /// The column, from 1, in characters.
    pub column: usize,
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
}

impl<'input> Locator<'input> {
    pub(crate) fn new(text: &'input str) -> Self {
        let offset = start_of_text(text);
        Self { text, offset, location: Location { line: 1, column: 1 } }
    }

    /// The location of the character that an offset is in, or else of the end of the text.
    pub(crate) fn locate(&mut self, offset: usize) -> Location {
        if offset < self.offset {
            *self = Self::new(self.text);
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
        }
        self.location
    }
}
