//! The built-in lexer as generated parsers run it.

mod bytes;
mod guards;
mod insertion;
mod layout;
mod long;
mod modes;
mod oracle;
mod patterns;
mod python;
mod random;
mod reader;
mod scanners;
mod skipping;
mod soft;

/// The text that an error points at, and its message.
fn complaint<T>(text: &str, result: Result<T, rightmost::Error>) -> (&str, String) {
    let error = result.map(drop).unwrap_err();
    (&text[error.span().start..error.span().end], error.to_string())
}

/// The names of some tokens, with spaces between them and without quotes.
fn names(tokens: rightmost::Tokens<'_>) -> String {
    tokens.map(|token| token.name().trim_matches('"')).collect::<Vec<_>>().join(" ")
}

/// Each error's repair.
fn repairs(errors: Vec<rightmost::Error>) -> Vec<String> {
    errors.iter().map(|error| error.repair().map(ToString::to_string).unwrap_or_default()).collect()
}
