//! What a stream's lexer is waiting for, at the end of the text that it has so far.

/// The offsets here are those in that text.
#[derive(Default)]
pub(super) struct Wait {
    /// Whether more text may come. Until it is known that none will, the end only means "nothing yet".
    pub(super) is_open: bool,
    /// Where the text that is in memory begins in the whole.
    pub(super) base: usize,
    /// How far the lexeme under way has been read, if there is one.
    pub(super) progress: Option<Progress>,
    /// The skipped text before that lexeme, in a lexer with context.
    pub(super) gap: Option<Gap>,
}

/// How far a lexeme has been read, so that a long one is not read again for each chunk.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) end: usize,
    /// The state of the DFA there, or none in text that is no token.
    pub(super) state: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) start: usize,
    /// The start of its last line, under layout.
    pub(super) line_start: usize,
}
