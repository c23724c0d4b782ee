//! Building lexers: what is refused, what is too large, and what is shadowed or swallowed.
//!
//! The root crate's `tests/lexer` runs them against the `regex` crate.

mod bytes;
mod context;
mod limits;
mod patterns;
mod shadowing;
mod swallowing;

use lr_core::Terminal;
use lr_core::lexer::{Error, Lexer, Pattern, Rule, Spec};

fn regex(source: &str) -> Pattern {
    Pattern::Regex(source.into())
}

fn literal(text: &str) -> Pattern {
    Pattern::Literal(text.into())
}

/// A spec in which rule `i` makes terminal `i + 1`.
fn spec(patterns: impl IntoIterator<Item = Pattern>) -> Spec {
    let rules = patterns.into_iter().zip(1..).map(|(pattern, terminal)| Rule {
        pattern,
        terminal: Some(Terminal::new(terminal)),
        soft: false,
        scanner: None,
    });
    Spec { rules: rules.collect(), skip_whitespace: true }
}

/// The one error that these patterns give.
fn error(patterns: impl IntoIterator<Item = Pattern>) -> Error {
    let mut errors = Lexer::new(&spec(patterns)).map(drop).unwrap_err();
    assert_eq!(errors.len(), 1, "{errors:?}");
    errors.remove(0)
}
