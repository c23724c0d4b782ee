//! Where long brackets end, and what numerals and strings mean.

use std::borrow::Cow;

use crate::tree::Number;

/// The length of the comment that opens the text.
pub fn comment_length(text: &[u8]) -> Option<usize> {
    let body = &text["--".len()..];
    let length = match level(body, b'[') {
        Some(_) => long_length(body)?,
        None => body.iter().position(is_line_break).unwrap_or(body.len()),
    };
    Some("--".len() + length)
}

/// The length of the long bracket that opens the text: `[==[` runs to the next `]==]`.
pub fn long_length(text: &[u8]) -> Option<usize> {
    let opening = level(text, b'[')?;
    let at = (0..text.len()).find(|&at| level(&text[at..], b']') == Some(opening))?;
    Some(at + opening + 2)
}

/// The number of `=` between the two brackets that open the text, if two do.
fn level(text: &[u8], bracket: u8) -> Option<usize> {
    let inside = text.strip_prefix(&[bracket])?;
    let level = inside.iter().position(|&byte| byte != b'=')?;
    (inside[level] == bracket).then_some(level)
}

/// The bytes between long brackets. A line break that opens them is dropped, and any other is `\n`.
pub(crate) fn long_string(token: &[u8]) -> Cow<'_, [u8]> {
    let bracket = token[1..].iter().take_while(|&&byte| byte == b'=').count() + 2;
    let inside = &token[bracket..token.len() - bracket];
    let mut rest = strip_line_break(inside).unwrap_or(inside);
    if !rest.contains(&b'\r') {
        return Cow::Borrowed(rest);
    }
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some(at) = rest.iter().position(is_line_break) {
        bytes.extend(&rest[..at]);
        bytes.push(b'\n');
        rest = strip_line_break(&rest[at..]).unwrap_or_default();
    }
    bytes.extend(rest);
    Cow::Owned(bytes)
}

fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn strip_line_break(text: &[u8]) -> Option<&[u8]> {
    ["\r\n", "\n\r", "\n", "\r"].iter().find_map(|it| text.strip_prefix(it.as_bytes()))
}

/// What comes before and after the first separator, if there is one.
fn split_once(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let at = text.iter().position(|&byte| byte == separator)?;
    Some((&text[..at], &text[at + 1..]))
}

/// The bytes between quotes.
pub(crate) fn short_string(token: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut bytes = Vec::with_capacity(rest.len());
    while let Some((plain, escape)) = split_once(rest, b'\\') {
        bytes.extend(plain);
        rest = unescape(escape, &mut bytes)?;
    }
    bytes.extend(rest);
    Ok(Cow::Owned(bytes))
}

/// Adds the bytes that the text after a backslash stands for, and returns what follows the escape.
fn unescape<'a>(text: &'a [u8], bytes: &mut Vec<u8>) -> Result<&'a [u8], String> {
    let (&letter, rest) = text.split_first().expect("the pattern has a byte after each backslash");
    let (byte, rest) = match letter {
        b'a' => (0x07, rest),
        b'b' => (0x08, rest),
        b't' => (0x09, rest),
        b'n' => (0x0a, rest),
        b'v' => (0x0b, rest),
        b'f' => (0x0c, rest),
        b'r' => (0x0d, rest),
        b'\\' | b'"' | b'\'' => (letter, rest),
        b'\n' | b'\r' => (b'\n', strip_line_break(text).unwrap_or(rest)),
        b'0'..=b'9' => {
            let (digits, rest) =
                text.split_at(text.iter().take(3).take_while(|it| it.is_ascii_digit()).count());
            let byte = number(digits, 10).and_then(|code| code.try_into().ok());
            let fault = || format!("the escape `\\{}` is above 255", digits.escape_ascii());
            (byte.ok_or_else(fault)?, rest)
        }
        b'x' => {
            let byte = rest.get(..2).and_then(|digits| number(digits, 16));
            (byte.ok_or("the escape `\\x` takes two hexadecimal digits")? as u8, &rest[2..])
        }
        b'u' => {
            let usage = "the escape `\\u` takes hexadecimal digits in braces, up to `{7FFFFFFF}`";
            let (digits, rest) =
                rest.strip_prefix(b"{").and_then(|it| split_once(it, b'}')).ok_or(usage)?;
            push_utf8(number(digits, 16).filter(|&code| code < 1 << 31).ok_or(usage)?, bytes);
            return Ok(rest);
        }
        b'z' => {
            let spaces = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r'));
            return Ok(&rest[spaces.count()..]);
        }
        b'!'..=b'~' => return Err(format!("`\\{}` is not an escape", char::from(letter))),
        _ => return Err(format!("no escape begins with the byte {letter:#04x}")),
    };
    bytes.push(byte);
    Ok(rest)
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    let digits = str::from_utf8(digits).ok().filter(|digits| !digits.starts_with('+'))?;
    u32::from_str_radix(digits, radix).ok()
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
pub(crate) fn numeral(token: &[u8]) -> Option<Number> {
    let token = str::from_utf8(token).ok()?;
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
