//! The values of numbers and strings, whose shapes the lexer has already matched.

use std::borrow::Cow;
use std::mem;

use rightmost::{ErrorAt, Span};

use crate::tree::{ExprKind, Field, Number, Part};

pub(crate) fn integer(text: &str, span: Span) -> Result<Number<'_>, ErrorAt> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        [b'0', rest @ ..] if rest.iter().any(|digit| matches!(digit, b'1'..=b'9')) => {
            let message = "a decimal integer cannot begin with 0; an octal one begins with `0o`";
            return Err(ErrorAt::new(span, message));
        }
        _ => (10, text),
    };
    let mut digits = digits.chars().filter_map(|digit| digit.to_digit(radix));
    let value = digits
        .try_fold(0_u64, |sum, digit| sum.checked_mul(radix.into())?.checked_add(digit.into()));
    Ok(value.map_or(Number::BigInteger(text), Number::Integer))
}

pub(crate) fn float(text: &str) -> f64 {
    let value = text.parse().or_else(|_| text.replace('_', "").parse());
    value.expect("Rust reads every float of Python's that has no `_`")
}

/// What the start of a literal says about the rest.
#[derive(Clone, Copy)]
struct Quoting<'a> {
    is_raw: bool,
    is_bytes: bool,
    quotes: &'a str,
}

impl<'a> Quoting<'a> {
    /// Also returns the length of the prefix and the opening quotes.
    fn of(literal: &'a str) -> (Self, usize) {
        let (prefix, rest) =
            literal.split_at(literal.bytes().take_while(u8::is_ascii_alphabetic).count());
        let has = |letter| prefix.bytes().any(|it| it.to_ascii_lowercase() == letter);
        let is_long = rest.starts_with("'''") || rest.starts_with(r#"""""#);
        // An f-string that a repair has opened has no text.
        let quotes = rest.get(..if is_long { 3 } else { 1 }).unwrap_or("\"");
        (Self { is_raw: has(b'r'), is_bytes: has(b'b'), quotes }, prefix.len() + quotes.len())
    }

    /// Replaces escapes and line ends. Each character of a bytes literal stands for one byte.
    fn decode(self, text: &'a str, span: Span) -> Result<Cow<'a, str>, ErrorAt> {
        let is_special = |byte| byte == b'\r' || byte == b'\\' && !self.is_raw;
        // Without a branch for each byte, this is vectorised.
        if !text.bytes().fold(false, |found, byte| found | is_special(byte)) {
            return Ok(Cow::Borrowed(text));
        }
        let (mut value, mut rest) = (String::with_capacity(text.len()), text);
        while let Some(at) = rest.bytes().position(is_special) {
            value.push_str(&rest[..at]);
            let (character, length) = match rest.as_bytes()[at..] {
                [b'\r', b'\n', ..] => (Some('\n'), 2),
                [b'\r', ..] => (Some('\n'), 1),
                _ => self.escape(&rest[at..]).map_err(|message| ErrorAt::new(span, message))?,
            };
            value.extend(character);
            rest = &rest[at + length..];
        }
        Ok(Cow::Owned(value + rest))
    }

    /// The value and the length of the escape that opens a text.
    fn escape(self, text: &str) -> Result<(Option<char>, usize), String> {
        let hexadecimal = |count: usize| {
            let digits = text.get(2..2 + count).filter(|it| !it.starts_with('+'));
            match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
                None => Err(format!("`{}` needs {count} hexadecimal digits", &text[..2])),
                Some(0x11_0000..) => Err(format!("`{}` is beyond Unicode", &text[..2 + count])),
                Some(code) => Ok((char::from_u32(code).or(Some('\u{fffd}')), 2 + count)),
            }
        };
        let character = match text.as_bytes()[1..] {
            [b'\r', b'\n', ..] => return Ok((None, 3)),
            [b'\r' | b'\n', ..] => return Ok((None, 2)),
            [b'0'..=b'7', ..] => {
                let digits = text[1..].chars().take(3).map_while(|digit| digit.to_digit(8));
                let (code, length) = digits.fold((0, 1), |(sum, at), it| (sum * 8 + it, at + 1));
                return Ok((char::from_u32(code), length));
            }
            [b'x', ..] => return hexadecimal(2),
            [b'u', ..] if !self.is_bytes => return hexadecimal(4),
            [b'U', ..] if !self.is_bytes => return hexadecimal(8),
            [b'N', ..] if !self.is_bytes => {
                let braced = text[2..].strip_prefix('{').and_then(|it| it.split_once('}'));
                let (name, _) = braced.ok_or(r"`\N` needs the name of a character in braces")?;
                let character = unicode_names2::character(name)
                    .ok_or_else(|| format!("no character is named {name:?}"))?;
                return Ok((Some(character), name.len() + 4));
            }
            [byte @ (b'\\' | b'\'' | b'"'), ..] => byte.into(),
            [b'a', ..] => '\x07',
            [b'b', ..] => '\x08',
            [b'f', ..] => '\x0c',
            [b'n', ..] => '\n',
            [b'r', ..] => '\r',
            [b't', ..] => '\t',
            [b'v', ..] => '\x0b',
            _ => return Ok((Some('\\'), 1)),
        };
        Ok((Some(character), 2))
    }

    /// Decodes the texts among the parts of an f-string, or of a format within it.
    fn decode_parts(self, parts: Vec<Part<'a>>, span: Span) -> Result<Vec<Part<'a>>, ErrorAt> {
        let mut decoded = Vec::with_capacity(parts.len());
        for mut part in parts {
            match &mut part {
                Part::Text(Cow::Borrowed(text)) => part = Part::Text(self.decode(text, span)?),
                Part::Text(Cow::Owned(_)) => {}
                Part::Field(field) => {
                    if let Field { format: Some(format), .. } = &mut **field {
                        *format = self.decode_parts(mem::take(format), span)?;
                    }
                }
            }
            append(&mut decoded, part);
        }
        Ok(decoded)
    }
}

pub(crate) fn string(literal: &str, span: Span) -> Result<Cow<'_, str>, ErrorAt> {
    let (quoting, start) = Quoting::of(literal);
    quoting.decode(&literal[start..literal.len() - quoting.quotes.len()], span)
}

pub(crate) fn bytes(literal: &str, span: Span) -> Result<Cow<'_, [u8]>, ErrorAt> {
    if !literal.is_ascii() {
        return Err(ErrorAt::new(span, "a bytes literal can hold only ASCII characters"));
    }
    Ok(match string(literal, span)? {
        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
        Cow::Owned(text) => text.chars().map(|character| character as u8).collect(),
    })
}

pub(crate) fn f_string<'a>(
    start: &'a str,
    parts: Vec<Part<'a>>,
    span: Span,
) -> Result<ExprKind<'a>, ErrorAt> {
    Ok(ExprKind::FString(Quoting::of(start).0.decode_parts(parts, span)?))
}

pub(crate) fn conversion(text: &str) -> Result<char, &'static str> {
    match *text.as_bytes() {
        [b'!', letter @ (b'r' | b's' | b'a')] => Ok(letter.into()),
        _ => Err("a conversion is `!r`, `!s` or `!a`"),
    }
}

/// Joins two strings or f-strings that stand side by side.
pub(crate) fn join<'a>(left: ExprKind<'a>, right: ExprKind<'a>) -> ExprKind<'a> {
    let parts_of = |kind| match kind {
        ExprKind::FString(parts) => parts,
        ExprKind::String(text) if !text.is_empty() => vec![Part::Text(text)],
        _ => Vec::new(),
    };
    match (left, right) {
        (ExprKind::String(left), ExprKind::String(right)) => ExprKind::String(left + right),
        (left, right) => {
            let mut parts = parts_of(left);
            parts_of(right).into_iter().for_each(|part| append(&mut parts, part));
            ExprKind::FString(parts)
        }
    }
}

fn append<'a>(parts: &mut Vec<Part<'a>>, part: Part<'a>) {
    match (parts.last_mut(), part) {
        (_, Part::Text(text)) if text.is_empty() => {}
        (Some(Part::Text(last)), Part::Text(text)) => *last += text,
        (_, part) => parts.push(part),
    }
}
