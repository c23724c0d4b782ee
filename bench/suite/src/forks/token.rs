//! The tokens of expressions with arrow functions, for the entrants that run on logos.

#[derive(Clone, Copy, Debug, logos::Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'a> {
    #[token("|")]
    Or,
    #[token("&")]
    And,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token("=>")]
    Arrow,
    #[regex("[0-9]+")]
    Number(&'a str),
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    Name(&'a str),
}
