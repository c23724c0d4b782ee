//! The built-in lexer as generated parsers run it.

mod long;
mod oracle;
mod patterns;
mod random;
mod scanners;
mod skipping;
mod soft;

/// The text that an error points at, and its message.
fn complaint<T>(text: &str, result: Result<T, rightmost::Error>) -> (&str, String) {
    let error = result.map(drop).unwrap_err();
    (&text[error.span().start..error.span().end], error.to_string())
}
