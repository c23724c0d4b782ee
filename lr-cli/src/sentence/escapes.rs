//! The input of a grammar of bytes as people type and see it: as inside a byte string.

use crate::diagnostic::{self, Diagnostic};

/// The bytes in printable ASCII, on one line. Quotes need no escape here.
pub(crate) fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for &byte in bytes {
        match byte {
            b'"' | b'\'' => text.push(byte.into()),
            _ => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text
}

/// The same with its lines kept, so that a message can point into one.
pub(super) fn escape_lines(bytes: &[u8]) -> String {
    bytes.split(|&byte| byte == b'\n').map(escape).collect::<Vec<_>>().join("\n")
}

/// The bytes that a text stands for, and where in the text each begins and the last one ends.
pub(super) fn unescape(text: &str) -> Result<(Vec<u8>, Vec<usize>), Diagnostic> {
    let (mut bytes, mut offsets, mut at) = (Vec::new(), vec![0], 0);
    while at < text.len() {
        let (byte, length) = first_byte(&text.as_bytes()[at..]).ok_or_else(|| {
            diagnostic::error(at..at + 1, "this backslash begins no escape").note(
                r"bytes are written as in a byte string, such as `\r\n`, `\xff`, and `\\` for a backslash",
            )
        })?;
        at += length;
        bytes.push(byte);
        offsets.push(at);
    }
    Ok((bytes, offsets))
}

/// The byte that a text begins with, and the length of its spelling.
fn first_byte(text: &[u8]) -> Option<(u8, usize)> {
    let digit = |digit: u8| char::from(digit).to_digit(16).map(|value| value as u8);
    Some(match *text {
        [b'\\', b'x', high, low, ..] => (digit(high)? * 16 + digit(low)?, 4),
        [b'\\', b'n', ..] => (b'\n', 2),
        [b'\\', b'r', ..] => (b'\r', 2),
        [b'\\', b't', ..] => (b'\t', 2),
        [b'\\', b'0', ..] => (0, 2),
        [b'\\', byte @ (b'\\' | b'"' | b'\''), ..] => (byte, 2),
        [] | [b'\\', ..] => return None,
        [byte, ..] => (byte, 1),
    })
}
