//! Where long brackets end, and what numerals and strings mean.

use std::borrow::Cow;

use crate::tree::Number;

/// The length of the comment that opens the text.
pub fn comment_length(text: &str) -> Option<usize> {
    let body = &text["--".len()..];
    let length = match level(body, '[') {
        Some(_) => long_length(body)?,
        None => body.bytes().position(is_line_break).unwrap_or(body.len()),
    };
    Some("--".len() + length)
}

/// The length of the long bracket that opens the text: `[==[` runs to the next `]==]`.
pub fn long_length(text: &str) -> Option<usize> {
    let opening = level(text, '[')?;
    let (at, _) =
        text.match_indices(']').find(|&(at, _)| level(&text[at..], ']') == Some(opening))?;
    Some(at + opening + 2)
}

/// The number of `=` between the two brackets that open the text, if two do.
fn level(text: &str, bracket: char) -> Option<usize> {
    let inside = text.strip_prefix(bracket)?;
    let after = inside.trim_start_matches('=');
    after.starts_with(bracket).then_some(inside.len() - after.len())
}

/// The bytes between long brackets. A line break that opens them is dropped, and any other is `\n`.
pub(crate) fn long_string(token: &str) -> Cow<'_, [u8]> {
    let bracket = token[1..].bytes().take_while(|&byte| byte == b'=').count() + 2;
    let inside = &token[bracket..token.len() - bracket];
    let mut rest = strip_line_break(inside).unwrap_or(inside);
    if !rest.contains('\r') {
        return Cow::Borrowed(rest.as_bytes());
    }
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some(at) = rest.bytes().position(is_line_break) {
        bytes.extend(rest[..at].bytes().chain([b'\n']));
        rest = strip_line_break(&rest[at..]).unwrap_or_default();
    }
    bytes.extend(rest.bytes());
    Cow::Owned(bytes)
}

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn strip_line_break(text: &str) -> Option<&str> {
    ["\r\n", "\n\r", "\n", "\r"].iter().find_map(|line_break| text.strip_prefix(line_break))
}

/// The bytes between quotes.
pub(crate) fn short_string(token: &str) -> Result<Cow<'_, [u8]>, String> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest.as_bytes()));
    }
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        rest = unescape(escape, &mut bytes)?;
    }
    bytes.extend(rest.bytes());
    Ok(Cow::Owned(bytes))
}

/// Adds the bytes that the text after a backslash stands for, and returns what follows the escape.
fn unescape<'a>(text: &'a str, bytes: &mut Vec<u8>) -> Result<&'a str, String> {
    let mut chars = text.chars();
    let (letter, rest) = (chars.next().unwrap_or_default(), chars.as_str());
    let (byte, rest) = match letter {
        'a' => (0x07, rest),
        'b' => (0x08, rest),
        't' => (0x09, rest),
        'n' => (0x0a, rest),
        'v' => (0x0b, rest),
        'f' => (0x0c, rest),
        'r' => (0x0d, rest),
        '\\' | '"' | '\'' => (letter as u8, rest),
        '\n' | '\r' => (b'\n', strip_line_break(text).unwrap_or(rest)),
        '0'..='9' => {
            let (digits, rest) =
                text.split_at(text.bytes().take(3).take_while(u8::is_ascii_digit).count());
            (digits.parse().map_err(|_| format!("the escape `\\{digits}` is above 255"))?, rest)
        }
        'x' => {
            let byte = rest.get(..2).and_then(hexadecimal);
            (byte.ok_or("the escape `\\x` takes two hexadecimal digits")? as u8, &rest[2..])
        }
        'u' => {
            let usage = "the escape `\\u` takes hexadecimal digits in braces, up to `{7FFFFFFF}`";
            let (digits, rest) =
                rest.strip_prefix('{').and_then(|it| it.split_once('}')).ok_or(usage)?;
            push_utf8(hexadecimal(digits).filter(|&code| code < 1 << 31).ok_or(usage)?, bytes);
            return Ok(rest);
        }
        'z' => return Ok(rest.trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r'])),
        _ => return Err(format!("`\\{}` is not an escape", letter.escape_debug())),
    };
    bytes.push(byte);
    Ok(rest)
}

fn hexadecimal(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// UTF-8 as first defined, with surrogates and up to six bytes, which `char` would refuse.
fn push_utf8(code: u32, bytes: &mut Vec<u8>) {
    if code < 0x80 {
        return bytes.push(code as u8);
    }
    // With n bytes after the first there is room for 5n + 6 bits.
    let trailing = (code.ilog2() - 1) / 5;
    bytes.push(!(0x7f >> trailing) | (code >> (6 * trailing)) as u8);
    bytes.extend((0..trailing).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3f));
}

/// The value of a numeral, unless it is malformed. A decimal integer that overflows is a float,
/// and a hexadecimal one wraps around.
pub(crate) fn numeral(token: &str) -> Option<Number> {
    let Some(digits) = token.strip_prefix("0x").or_else(|| token.strip_prefix("0X")) else {
        return token
            .parse()
            .map(Number::Integer)
            .or_else(|_| token.parse().map(Number::Float))
            .ok();
    };
    if digits.is_empty() || digits.contains(['.', 'p', 'P']) {
        return hexadecimal_float(digits).map(Number::Float);
    }
    let append = |value: i64, digit: char| Some(value << 4 | i64::from(digit.to_digit(16)?));
    digits.chars().try_fold(0, append).map(Number::Integer)
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_decimal = exponent.trim_start_matches(['+', '-']).bytes().all(|it| it.is_ascii_digit());
    if !is_decimal || whole.len() + fraction.len() == 0 {
        return None;
    }
    // A float holds an exponent of any length.
    let mut exponent = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut bits = 0_u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            // Digits that do not fit can still break a tie in rounding.
            bits |= digit.min(1);
            exponent += 4.0;
        }
    }
    // In two steps, since the power alone may be out of range when the product is not.
    let exponent = exponent.clamp(-2000.0, 2000.0) as i32;
    Some(bits as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}
