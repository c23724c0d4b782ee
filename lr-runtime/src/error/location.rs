//! Lines and columns.

use core::fmt;

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The line, from 1. A line ends with `\n` or `\r\n`.
    pub line: usize,
    /// The column, from 1, in characters.
    pub column: usize,
}

impl Location {
    pub(crate) fn of(text: &str, offset: usize) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        let before = before.strip_prefix('\u{feff}').unwrap_or(before);
        let mut location = Self { line: 1, column: 1 };
        for character in before.chars() {
            if character == '\n' {
                location = Self { line: location.line + 1, column: 1 };
            } else {
                location.column += 1;
            }
        }
        location
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}
