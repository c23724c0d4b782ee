//! What a lexer is built from.

use crate::Terminal;

/// What a lexer rule matches. A literal has one character for each [`Unit`](super::Unit).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Exactly this text.
    Literal(String),
    /// This text in any ASCII case.
    CaselessLiteral(String),
    /// A regular expression in the syntax of the `regex` crate, and `\0` for NUL.
    Regex(String),
}

/// One rule of a lexer.
///
/// The longest match wins. On a tie a literal beats a regular expression, and an earlier rule a
/// later one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// What it matches.
    pub pattern: Pattern,
    /// The token it makes, or `None` if the text is skipped.
    pub terminal: Option<Terminal>,
    /// Whether it matches only where the parser can accept its token.
    pub soft: bool,
    /// The index of the user's function that finds the token's end once the pattern has matched.
    pub scanner: Option<usize>,
}

/// Everything that defines a lexer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spec {
    /// The rules, in order.
    pub rules: Vec<Rule>,
    /// Whether to skip whitespace too, except a character that is a token.
    pub skip_whitespace: bool,
}
