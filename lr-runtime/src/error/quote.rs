//! How much of the input a message shows, and how.

use alloc::string::String;
use core::fmt::Write;

use crate::text::Text;

/// How many characters of a token a message quotes.
const MAX_QUOTED: usize = 40;

/// So many bytes of a text are enough to quote it.
pub(crate) const MAX_QUOTED_BYTES: usize = 4 * (MAX_QUOTED + 1);

/// The start of a text in quotes, with escapes as in a Rust literal.
pub(crate) fn quoted(text: Text<'_>) -> String {
    let start = &text.bytes()[..text.len().min(MAX_QUOTED_BYTES)];
    let mut quote = String::from('"');
    for (count, character) in characters(start).enumerate().take(MAX_QUOTED + 1) {
        match character {
            _ if count == MAX_QUOTED => quote.push('…'),
            Ok('\'') => quote.push('\''),
            Ok(character) if !is_binary(text, character) => quote.extend(character.escape_debug()),
            Ok(control) => push_byte(&mut quote, control as u8),
            Err(byte) => push_byte(&mut quote, byte),
        }
    }
    quote.push('"');
    quote
}

/// The characters of some bytes, and each byte that is not UTF-8.
pub(crate) fn characters(bytes: &[u8]) -> impl Iterator<Item = Result<char, u8>> {
    bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().copied().map(Err))
    })
}

/// Whether a character of a text is better shown as the byte that it is.
pub(crate) fn is_binary(text: Text<'_>, character: char) -> bool {
    matches!(text, Text::Bytes(_))
        && character.is_ascii_control()
        && !matches!(character, '\t' | '\n' | '\r')
}

/// Adds the escape of a byte.
pub(crate) fn push_byte(text: &mut String, byte: u8) {
    let _ = write!(text, "\\x{byte:02x}");
}

/// At most so many characters of a text, with a mark if it had more.
pub(crate) fn shortened(text: &str, characters: usize) -> String {
    let mut short = String::new();
    for (count, character) in text.chars().enumerate().take(characters + 1) {
        short.push(if count < characters { character } else { '…' });
    }
    short
}
