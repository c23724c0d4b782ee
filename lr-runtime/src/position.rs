//! Places between tokens.

/// All that a reader of tokens must know to go on from some place in its input.
///
/// Whatever reads a part of the input again goes back to one of these. A later position is greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The bytes of a text, or the user's tokens, that lie before it.
    pub offset: usize,
}

/// The offset at which a text begins, which is after any byte-order mark.
#[inline(always)]
pub(crate) fn start_of_text(text: &str) -> usize {
    const BYTE_ORDER_MARK: &str = "\u{feff}";
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}
