//! Telling the three kinds of grammar file apart.

use std::path::Path;

/// A kind of grammar file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Notation {
    /// Rust source that holds `grammar!`
    Rust,
    /// A yacc or Bison file
    Yacc,
    /// Bare productions, such as `E -> E + T | T`
    Textbook,
}

impl Notation {
    /// The notation that a file's extension names, or else the one that its text looks like.
    pub fn of(path: &Path, text: &str) -> Self {
        let extension = path.extension().map(|it| it.to_string_lossy().to_ascii_lowercase());
        match extension.as_deref() {
            Some("rs") => Self::Rust,
            Some("y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison") => Self::Yacc,
            _ if text.lines().any(|line| line.trim_start().starts_with("%%")) => Self::Yacc,
            _ if calls_the_macro(text) => Self::Rust,
            _ => Self::Textbook,
        }
    }
}

fn calls_the_macro(text: &str) -> bool {
    text.split("grammar").skip(1).any(|after| {
        let body = after.trim_start().strip_prefix('!');
        body.is_some_and(|body| body.trim_start().starts_with(['{', '(', '[']))
    })
}
