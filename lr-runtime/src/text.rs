//! What the built-in lexer reads: a string, or with `type Input = [u8]` any bytes.

use core::ops::{Index, Range};

use crate::span::Span;

/// A text of either type, so that all grammars share the code that reads and quotes one.
#[derive(Clone, Copy, Debug)]
pub enum Text<'a> {
    /// Its units are characters.
    Str(&'a str),
    /// Its units are bytes.
    Bytes(&'a [u8]),
}

impl<'a> Text<'a> {
    #[inline(always)]
    pub(crate) fn bytes(self) -> &'a [u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.bytes().len()
    }

    /// The offset at which it begins, which in a string is after any byte-order mark.
    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        const BYTE_ORDER_MARK: &str = "\u{feff}";
        match self {
            Self::Str(text) if text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
            _ => 0,
        }
    }

    /// A part, unless that reaches past the end or divides a unit.
    pub(crate) fn get(self, range: Range<usize>) -> Option<Self> {
        match self {
            Self::Str(text) => text.get(range).map(Self::Str),
            Self::Bytes(bytes) => bytes.get(range).map(Self::Bytes),
        }
    }

    /// All from the start of a unit on.
    pub(crate) fn from(self, start: usize) -> Self {
        self.get(start..self.len()).expect("a token starts with a unit of the text")
    }

    /// The units that lie before an offset.
    pub(crate) fn up_to(self, end: usize) -> Self {
        self.get(0..self.floor(end)).unwrap_or(self)
    }

    /// The start of the unit that an offset is in, or else the end of the text.
    pub(crate) fn floor(self, offset: usize) -> usize {
        match self {
            Self::Str(text) => {
                (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
            }
            Self::Bytes(bytes) => offset.min(bytes.len()),
        }
    }

    /// Some bytes as a text of the same type, if they are one.
    pub(crate) fn like(self, bytes: &[u8]) -> Option<Text<'_>> {
        match self {
            Self::Str(_) => str::from_utf8(bytes).ok().map(Text::Str),
            Self::Bytes(_) => Some(Text::Bytes(bytes)),
        }
    }
}

/// The types that a text can have: `str` and `[u8]`.
pub trait TextType: Index<Range<usize>, Output = Self> + 'static {
    /// The text of no length.
    const EMPTY: &'static Self;

    /// Forgets the type.
    fn erase(&self) -> Text<'_>;

    /// Recalls it. A grammar's lexer is only ever given text of the grammar's type.
    fn recall(text: Text<'_>) -> &Self;
}

impl TextType for str {
    const EMPTY: &'static Self = "";

    #[inline(always)]
    fn erase(&self) -> Text<'_> {
        Text::Str(self)
    }

    #[inline(always)]
    fn recall(text: Text<'_>) -> &Self {
        match text {
            Text::Str(text) => text,
            Text::Bytes(_) => unreachable!("a grammar of strings is given no bytes"),
        }
    }
}

impl TextType for [u8] {
    const EMPTY: &'static Self = &[];

    #[inline(always)]
    fn erase(&self) -> Text<'_> {
        Text::Bytes(self)
    }

    #[inline(always)]
    fn recall(text: Text<'_>) -> &Self {
        text.bytes()
    }
}

/// The part of a text that is in memory, out of which actions take their tokens. Except in a stream,
/// that is all of it.
pub struct Window<'a, T: ?Sized> {
    pub(crate) text: &'a T,
    /// Where it begins in the whole text.
    pub(crate) start: usize,
}

impl<'a, T: TextType + ?Sized> Window<'a, T> {
    /// The text of the token with this span.
    #[inline(always)]
    pub fn get(self, span: Span) -> &'a T {
        &self.text[span.start - self.start..span.end - self.start]
    }
}

impl<T: ?Sized> Clone for Window<'_, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Window<'_, T> {}
