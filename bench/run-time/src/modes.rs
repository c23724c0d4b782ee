//! A lexer with modes, against logos with `morph`, on code with interpolated strings.

use std::hint::black_box;
use std::mem::discriminant;

use fastrand::Rng;
use logos::{Lexer, Logos};
use suite::Failure;
use suite::input::Input;
use suite::names::{LOGOS_MORPH, RIGHTMOST};
use suite::race::Track;

use crate::lexers::{Digest, by_rightmost};

rightmost::grammar! {
    struct Templates;
    skip r"[ \n]+";
    token Name = r"[a-z_]+";
    token Number = r"[0-9]+";
    #[push(Quoted)] token "\"";
    #[push(main)] token "{";
    #[pop] token "}";

    mode Quoted {
        token Text = r#"[^"$]+"#;
        #[push(main)] token "${";
        #[pop] token "\"";
    }

    Program -> (Name "=" Sum ";")*;
    Sum -> Atom ++ "+";
    Atom -> Name | Number | "{" Sum "}" | "\"" (Text | "${" Sum "}")* "\"";
}

#[derive(Logos)]
#[logos(skip r"[ \n]+")]
enum Code {
    #[regex("[a-z_]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("\"")]
    Quote,
    #[token("{")]
    Open,
    #[token("}")]
    Close,
}

#[derive(Logos)]
enum Quoted {
    #[regex(r#"[^"$]+"#)]
    Text,
    #[token("${")]
    Open,
    #[token("\"")]
    Quote,
}

pub fn race(track: &mut Track) -> Result<(), Failure> {
    let input = Input::new("modes", || Ok(vec![program(4_000_000)]));
    track.race_parsers(
        "modes/lexer",
        &input,
        &[(RIGHTMOST, &by_rightmost::<Templates>), (LOGOS_MORPH, &by_logos)],
    )
}

/// Each mode has a loop of its own, so no token pays for asking which mode it is in.
fn by_logos(text: &str) -> Option<Digest> {
    let (mut code, mut digest) = (Code::lexer(text), Digest::default());
    // For each open brace, whether it is in a string.
    let mut braces = Vec::new();
    while let Some(token) = code.next() {
        let token = token.ok()?;
        black_box(discriminant(&token));
        digest.add(code.span().start, code.span().end);
        match token {
            Code::Open => braces.push(false),
            Code::Close if braces.pop() != Some(true) => {}
            Code::Close | Code::Quote => code = in_string(code.morph(), &mut braces, &mut digest)?,
            _ => {}
        }
    }
    Some(digest)
}

#[inline(always)]
fn in_string<'a>(
    mut lexer: Lexer<'a, Quoted>,
    braces: &mut Vec<bool>,
    digest: &mut Digest,
) -> Option<Lexer<'a, Code>> {
    loop {
        let token = lexer.next()?.ok()?;
        black_box(discriminant(&token));
        digest.add(lexer.span().start, lexer.span().end);
        match token {
            Quoted::Text => continue,
            Quoted::Open => braces.push(true),
            Quoted::Quote => {}
        }
        return Some(lexer.morph());
    }
}

fn program(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(4), String::new());
    while text.len() < bytes {
        text += "line = ";
        sum(&mut rng, 3, &mut text);
        text += ";\n";
    }
    text
}

fn sum(rng: &mut Rng, depth: usize, text: &mut String) {
    const NAMES: [&str; 4] = ["x", "count", "user_name", "total"];
    const PHRASES: [&str; 4] = ["Hello, ", " of ", "the file could not be opened: ", ".html"];
    for operand in 0..rng.usize(1..4) {
        *text += if operand > 0 { " + " } else { "" };
        match rng.u8(..if depth == 0 { 5 } else { 8 }) {
            0..=3 => *text += NAMES[rng.usize(..NAMES.len())],
            4 => *text += &rng.u16(..).to_string(),
            _ => {
                *text += "\"";
                for _ in 0..rng.usize(..3) {
                    text.extend([PHRASES[rng.usize(..PHRASES.len())], "${"]);
                    sum(rng, depth - 1, text);
                    *text += "}";
                }
                text.extend([PHRASES[rng.usize(..PHRASES.len())], "\""]);
            }
        }
    }
}
