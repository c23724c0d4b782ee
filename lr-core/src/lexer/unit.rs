//! What one step of a lexer reads, and how its texts are written down.

use std::fmt::Write;

/// What a lexer reads in one step.
///
/// The texts in this module, such as [`Pattern::Literal`](super::Pattern::Literal) and
/// [`Shadowed::text`](super::Shadowed::text), have one `char` for each unit. For a byte, that is the
/// character with its number.
///
/// ```
/// use lr_core::lexer::Unit;
///
/// let text = Unit::Byte.decode(b"a\xff");
/// assert_eq!(text, "a\u{ff}");
/// assert_eq!(Unit::Byte.encode(&text), b"a\xff");
/// assert_eq!(Unit::Byte.quote(b"a\xff"), r#""a\xff""#);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A character in UTF-8.
    #[default]
    Character,
    /// A byte. Regular expressions match as `regex::bytes` does with Unicode off.
    Byte,
}

impl Unit {
    /// The text that stands for some input. A character that is not UTF-8 becomes U+FFFD.
    pub fn decode(self, input: &[u8]) -> String {
        match self {
            Self::Character => String::from_utf8_lossy(input).into_owned(),
            Self::Byte => input.iter().copied().map(char::from).collect(),
        }
    }

    /// The input that a text stands for. A character that stands for no byte is left out.
    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Character => text.into(),
            Self::Byte => text.chars().filter_map(|it| it.try_into().ok()).collect(),
        }
    }

    /// Some input as a message shows it: in quotes, with Rust's escapes. Among bytes, those that are
    /// no printable character are like `\xff`.
    pub fn quote(self, input: &[u8]) -> String {
        if self == Self::Character {
            return format!("{:?}", self.decode(input));
        }
        let mut quoted = String::from('"');
        for chunk in input.utf8_chunks() {
            for character in chunk.valid().chars() {
                let escaped = character.escape_debug();
                if character == '\'' || escaped.len() == 1 {
                    quoted.push(character);
                } else {
                    let _ = write!(quoted, "{}", character.to_string().as_bytes().escape_ascii());
                }
            }
            let _ = write!(quoted, "{}", chunk.invalid().escape_ascii());
        }
        quoted + "\""
    }

    /// A text as a message shows it.
    pub(crate) fn show(self, text: &str) -> String {
        self.quote(&self.encode(text))
    }

    /// The last character that stands for a unit.
    pub(super) fn last(self) -> char {
        match self {
            Self::Character => char::MAX,
            Self::Byte => u8::MAX.into(),
        }
    }

    /// The unit that some input begins with, and its length, unless it is empty or malformed.
    pub(super) fn first(self, input: &[u8]) -> Option<(char, usize)> {
        match self {
            Self::Character => {
                let front = &input[..input.len().min(4)];
                let character = front.utf8_chunks().next()?.valid().chars().next()?;
                Some((character, character.len_utf8()))
            }
            Self::Byte => input.first().map(|&byte| (byte.into(), 1)),
        }
    }
}
