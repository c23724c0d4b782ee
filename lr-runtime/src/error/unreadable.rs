//! Why some input is no token of the grammar.

use alloc::format;
use alloc::string::String;
use core::error::Error;
use core::fmt::Debug;
use core::panic::AssertUnwindSafe;

use super::quote::shortened;

/// How many characters of a lexer's error are shown. It may quote a token of any length.
const MAX_MESSAGE: usize = 200;

/// What stood in the place of a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unreadable {
    /// The built-in lexer could not read it.
    Text(Fault),
    /// The user's lexer gave this error.
    Lexer(LexerError),
    /// The user's lexer gave a token that no `token` statement matches.
    Undeclared,
}

impl Unreadable {
    /// Whether the lexer has more to say than that a token is out of place.
    pub(crate) fn is_inside_token(&self) -> bool {
        !matches!(self, Self::Undeclared | Self::Text(Fault::Unrecognized | Fault::BrokenOff(_)))
    }
}

/// Why the built-in lexer cannot read a lexeme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fault {
    /// No token starts like this. The lexeme reaches to where one could.
    #[default]
    Unrecognized,
    /// So many bytes look like a token, which cannot go on with what follows them. The lexeme reaches
    /// on to where another could start.
    BrokenOff(usize),
    /// The text ends inside a token. If a scanner found so, the lexeme is just the token's opening,
    /// and the end of the text comes next.
    Unterminated,
    /// A scanner returned this length, which is zero, too large or inside a character. The lexeme
    /// is the token's opening.
    BadLength(usize),
    /// A line is indented less than its block, but not as any block around that. The lexeme is its
    /// indentation, as for the next.
    UnknownIndentation,
    /// The tabs and spaces of a line leave it unclear whether it is deeper than its block.
    MixedIndentation,
    /// The lexeme would open one more mode or block than the limit on depth allows.
    TooDeep,
}

/// The lexer's own error is shared, so that ours can be cloned whether or not that one can.
#[cfg(target_has_atomic = "ptr")]
type Shared = alloc::sync::Arc<dyn Error + Send + Sync>;
#[cfg(not(target_has_atomic = "ptr"))]
type Shared = &'static (dyn Error + Send + Sync);

/// An error of the user's lexer or reader. Two are equal if they read alike.
#[derive(Debug)]
pub struct LexerError {
    pub(super) message: String,
    /// Nothing here changes it, so a panic cannot leave it half changed.
    original: Option<AssertUnwindSafe<Shared>>,
}

impl LexerError {
    /// Keeps only how an error shows itself.
    #[cold]
    pub(crate) fn described(error: &dyn Debug) -> Self {
        Self { message: shortened(&format!("{error:?}"), MAX_MESSAGE), original: None }
    }

    /// Keeps the error itself.
    #[cold]
    #[cfg(target_has_atomic = "ptr")]
    pub(crate) fn kept(error: impl Error + Send + Sync + 'static) -> Self {
        let described = Self::described(&format_args!("{error}"));
        Self { original: Some(AssertUnwindSafe(alloc::sync::Arc::new(error))), ..described }
    }

    pub(super) fn original(&self) -> Option<&(dyn Error + 'static)> {
        Some(&***self.original.as_ref()?)
    }
}

impl Clone for LexerError {
    fn clone(&self) -> Self {
        let original = self.original.as_ref().map(|it| AssertUnwindSafe(Shared::clone(it)));
        Self { message: self.message.clone(), original }
    }
}

impl PartialEq for LexerError {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
    }
}

impl Eq for LexerError {}
