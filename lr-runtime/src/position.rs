//! Places between tokens.

/// All that a reader of tokens must know to go on from some place in its input.
///
/// Whatever reads a part of the input again goes back to one of these. A later position is greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The bytes of a text, or the user's tokens, that lie before it.
    pub offset: usize,
}
