//! The piece of a line that a report shows.

use alloc::string::String;
use core::ops::Range;

use crate::{Location, Span};

/// How many characters are shown before the span, of the span, and after it.
const MAX_PART: usize = 80;

const ELLIPSIS: &str = "…";

/// Part of the line on which a span starts, fit for a terminal.
#[derive(Debug)]
pub(super) struct Excerpt {
    pub(super) line: String,
    /// As much of the span as is in `line`.
    pub(super) marked: Range<usize>,
    /// Where the span starts in the whole text.
    pub(super) location: Location,
}

impl Excerpt {
    /// Takes constant time, however long the line is.
    pub(super) fn new(text: &str, span: Span, location: Location) -> Self {
        let boundary = |offset: usize| {
            (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
        };
        let start = boundary(span.start);
        let end = boundary(span.end).max(start);

        // Counting by the column leaves out a byte-order mark, and the `\r` of a line end.
        let before = &text[..start];
        let before =
            before.strip_suffix('\r').filter(|_| text[start..].starts_with('\n')).unwrap_or(before);
        let shown = before.char_indices().rev().take((location.column - 1).min(MAX_PART));
        let mut line = String::from(if location.column - 1 > MAX_PART { ELLIPSIS } else { "" });
        line += &printable(&before[shown.last().map_or(before.len(), |(at, _)| at)..]);

        let marked_start = line.len();
        let is_whole = add_part(&mut line, &text[start..end]);
        let marked = marked_start..line.len();
        if is_whole {
            add_part(&mut line, &text[end..]);
        }
        Self { line, marked, location }
    }
}

/// Adds a text as far as its first line end, or a mark in place of what is too long. Returns whether
/// all of it was added.
fn add_part(line: &mut String, part: &str) -> bool {
    for (count, (at, character)) in part.char_indices().enumerate() {
        if character == '\n' || part[at..].starts_with("\r\n") {
            return false;
        } else if count == MAX_PART {
            line.push_str(ELLIPSIS);
            return false;
        }
        push_printable(line, character);
    }
    true
}

/// The text with escapes in place of the characters that a terminal would obey.
pub(super) fn printable(text: &str) -> String {
    let mut printable = String::new();
    text.chars().for_each(|character| push_printable(&mut printable, character));
    printable
}

fn push_printable(text: &mut String, character: char) {
    let reorders = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if reorders || character.is_control() && character != '\t' {
        text.extend(character.escape_default());
    } else {
        text.push(character);
    }
}
