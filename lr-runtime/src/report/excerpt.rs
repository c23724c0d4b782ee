//! The piece of a line that a report shows.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::error::quote::{characters, is_binary, push_byte};
use crate::text::Text;
use crate::{Location, Span};

/// How many characters are shown before the span, of the span, and after it.
const MAX_PART: usize = 80;

/// So many bytes have more characters than that.
const MAX_PART_BYTES: usize = 4 * (MAX_PART + 2);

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
    pub(super) fn new(text: Text<'_>, span: Span, location: Location) -> Self {
        let (bytes, start) = (text.bytes(), text.floor(span.start).max(text.start()));
        let end = text.floor(span.end).max(start);

        let mut before = &bytes[start.saturating_sub(MAX_PART_BYTES).max(text.start())..start];
        before = before.rsplit(|&byte| byte == b'\n').next().unwrap_or(before);
        if bytes[start..].starts_with(b"\n") {
            before = before.strip_suffix(b"\r").unwrap_or(before);
        }
        let before = Vec::from_iter(characters(before));
        let left_out = before.len().saturating_sub(MAX_PART);
        let mut line = String::from(if left_out > 0 { ELLIPSIS } else { "" });
        before[left_out..].iter().for_each(|&character| push(&mut line, text, character));

        let marked_start = line.len();
        let is_whole = add_part(&mut line, text, &bytes[start..end]);
        let marked = marked_start..line.len();
        if is_whole {
            add_part(&mut line, text, &bytes[end..]);
        }
        Self { line, marked, location }
    }
}

/// Adds a part of a text as far as its first line end, or a mark in place of what is too long. Returns
/// whether all of it was added.
fn add_part(line: &mut String, text: Text<'_>, part: &[u8]) -> bool {
    let mut rest = characters(&part[..part.len().min(MAX_PART_BYTES)]).enumerate().peekable();
    while let Some((count, character)) = rest.next() {
        let is_before_line_feed = matches!(rest.peek(), Some((_, Ok('\n'))));
        if character == Ok('\n') || character == Ok('\r') && is_before_line_feed {
            return false;
        } else if count == MAX_PART {
            line.push_str(ELLIPSIS);
            return false;
        }
        push(line, text, character);
    }
    true
}

/// Adds a character of a text, or a byte that is none.
fn push(line: &mut String, text: Text<'_>, character: Result<char, u8>) {
    match character {
        Ok(character) if !is_binary(text, character) => push_printable(line, character),
        Ok(control) => push_byte(line, control as u8),
        Err(byte) => push_byte(line, byte),
    }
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
