//! Places between tokens.

use alloc::vec::Vec;

/// All that a reader of tokens must know to go on from some place in its input.
///
/// Whatever reads a part of the input again goes back to one of these.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    /// The bytes of a text, or the user's tokens, that lie before it.
    pub offset: usize,
    pub(crate) context: Context,
}

/// What the built-in lexer remembers of the text before a position. Its stacks, and the state of its
/// scanners, are kept by the lexer and only named here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Context {
    pub(crate) mode: u32,
    /// The stack of the modes that this one is inside.
    pub(crate) modes: u32,
    /// The stack of the blocks that are open.
    pub(crate) blocks: u32,
    pub(crate) scan_state: u32,
    /// How many of the brackets that suspend layout are open.
    pub(crate) brackets: u32,
    /// How many blocks have been closed whose `Dedent` is still to come.
    pub(crate) dedents: u32,
    /// The last token, if tokens are inserted, until one has been for the line end after it.
    pub(crate) last: u32,
    /// How many tokens the lexer has supplied since the last that it found in the text.
    pub(crate) supplied: u32,
    /// Whether the indentation of this line has been dealt with.
    pub(crate) is_indented: bool,
    /// Whether this line has a token, and so will end in a `Newline`.
    pub(crate) has_token: bool,
    /// Whether a line has ended since the last token of the text.
    pub(crate) is_after_line_end: bool,
    /// Whether a token has been inserted since then that no other may follow.
    pub(crate) has_inserted: bool,
}

impl Position {
    /// The position at an offset, for a reader that has no context.
    #[inline(always)]
    pub fn at(offset: usize) -> Self {
        Self { offset, context: Context::default() }
    }

    /// How far it is into the input. That grows with each token, even an empty one.
    pub(crate) fn progress(self) -> (usize, u32) {
        (self.offset, self.context.supplied)
    }
}

impl Context {
    /// How many words it is encoded in.
    pub(crate) const WORDS: usize = 9;

    pub(crate) fn encode(&self, words: &mut Vec<usize>) {
        let Self { mode, modes, blocks, scan_state, brackets, dedents, last, supplied, .. } = *self;
        let flags = [self.is_indented, self.has_token, self.is_after_line_end, self.has_inserted];
        let flags = u32::from_le_bytes(flags.map(u8::from));
        let all = [mode, modes, blocks, scan_state, brackets, dedents, last, supplied, flags];
        words.extend(all.map(|word| word as usize));
    }

    pub(crate) fn decode(words: &[usize; Self::WORDS]) -> Self {
        let [mode, modes, blocks, scan_state, brackets, dedents, last, supplied, flags] =
            words.map(|word| word as u32);
        let [is_indented, has_token, is_after_line_end, has_inserted] =
            flags.to_le_bytes().map(|flag| flag != 0);
        Self {
            mode,
            modes,
            blocks,
            scan_state,
            brackets,
            dedents,
            last,
            supplied,
            is_indented,
            has_token,
            is_after_line_end,
            has_inserted,
        }
    }
}
