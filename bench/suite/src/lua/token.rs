//! The tokens of `examples/lua` by logos, with the same patterns and scanners.

use logos::Lexer;
use lua::literal::{comment_length, long_length};

#[derive(logos::Logos)]
#[logos(skip r"[ \t\r\n\v\f]+")]
#[logos(skip("--", callback = |lexer| scan(lexer, comment_length)))]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"(0[xX]([0-9a-fA-F.]|[pP][+-]?)*|\.?[0-9]([0-9.]|[eE][+-]?)*)[0-9A-Za-z_.]*")]
    Numeral,
    #[regex(r#"(?s)"([^"\\\r\n]|\\(.|\r\n|\n\r|z[[:space:]]*))*""#)]
    #[regex(r#"(?s)'([^'\\\r\n]|\\(.|\r\n|\n\r|z[[:space:]]*))*'"#)]
    ShortString,
    #[regex(r"\[=*\[", |lexer| scan(lexer, long_length))]
    LongString,

    #[token("and")] And,            #[token("break")] Break,        #[token("close")] Close,
    #[token("const")] Const,        #[token("do")] Do,              #[token("else")] Else,
    #[token("elseif")] Elseif,      #[token("end")] End,            #[token("false")] False,
    #[token("for")] For,            #[token("function")] Function,  #[token("goto")] Goto,
    #[token("if")] If,              #[token("in")] In,              #[token("local")] Local,
    #[token("nil")] Nil,            #[token("not")] Not,            #[token("or")] Or,
    #[token("repeat")] Repeat,      #[token("return")] Return,      #[token("then")] Then,
    #[token("true")] True,          #[token("until")] Until,        #[token("while")] While,
    #[token("+")] Plus,             #[token("-")] Minus,            #[token("*")] Star,
    #[token("/")] Slash,            #[token("//")] Slashes,         #[token("%")] Percent,
    #[token("^")] Caret,            #[token("#")] Hash,             #[token("&")] Ampersand,
    #[token("~")] Tilde,            #[token("|")] Bar,              #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,      #[token("==")] Equal,           #[token("~=")] NotEqual,
    #[token("<=")] AtMost,          #[token(">=")] AtLeast,         #[token("<")] Less,
    #[token(">")] Greater,          #[token("=")] Assign,           #[token("(")] OpenParen,
    #[token(")")] CloseParen,       #[token("{")] OpenBrace,        #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,      #[token("]")] CloseBracket,     #[token("::")] Colons,
    #[token(";")] Semicolon,        #[token(":")] Colon,            #[token(",")] Comma,
    #[token(".")] Dot,              #[token("..")] Dots,            #[token("...")] Ellipsis,
}

fn scan(lexer: &mut Lexer<Token>, length: impl Fn(&[u8]) -> Option<usize>) -> Result<(), ()> {
    let opening = lexer.span();
    lexer.bump(length(&lexer.source().as_bytes()[opening.start..]).ok_or(())? - opening.len());
    Ok(())
}
