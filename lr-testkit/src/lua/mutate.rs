//! One-token mutations of Lua. The tokens are found without the lexer under test.

use std::ops::Range;

use fastrand::Rng;

/// Every keyword and mark of Lua, and a token of each other kind.
pub const VOCABULARY: &str = "and break do else elseif end false for function goto if in local nil \
    not or repeat return then true until while ... .. :: << >> <= >= == ~= // + - * / % ^ # & ~ | \
    < > = ( ) { } [ ] ; : , . x const close 1 0x1p4 .5e-3 'a' \"\\n\" [=[a]=]";

/// Where the tokens of a correct chunk are.
pub fn tokens(text: &str) -> Vec<Range<usize>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(&first) = text.as_bytes().get(start) {
        let rest = &text[start..];
        let end = start + length(rest);
        if !first.is_ascii_whitespace() && !rest.starts_with("--") {
            tokens.push(start..end);
        }
        start = end;
    }
    tokens
}

/// The length of the token, comment or space that opens the text.
fn length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let until = |ends: &mut dyn FnMut(u8, u8) -> bool| {
        (1..bytes.len()).find(|&at| ends(bytes[at - 1], bytes[at])).unwrap_or(bytes.len())
    };
    match *bytes {
        [b'-', b'-', ..] => {
            long_bracket(&text[2..]).map_or_else(|| until(&mut |_, it| it == b'\n'), |it| it + 2)
        }
        [b'[', ..] => long_bracket(text).unwrap_or(1),
        [quote @ (b'"' | b'\''), ..] => {
            let mut is_escaped = false;
            1 + until(&mut |before, it| {
                is_escaped = before == b'\\' && !is_escaped;
                it == quote && !is_escaped
            })
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let exponent = if matches!(bytes, [_, b'x' | b'X', ..]) { b'p' } else { b'e' };
            until(&mut |before, it| match it {
                b'+' | b'-' => before.to_ascii_lowercase() != exponent,
                _ => !it.is_ascii_alphanumeric() && it != b'.',
            })
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            until(&mut |_, it| !it.is_ascii_alphanumeric() && it != b'_')
        }
        [b'.', b'.', b'.', ..] => 3,
        [b'.', b'.', ..] | [b':', b':', ..] | [b'/', b'/', ..] => 2,
        [b'<', b'<', ..] | [b'>', b'>', ..] | [b'<' | b'>' | b'=' | b'~', b'=', ..] => 2,
        _ => 1,
    }
}

fn long_bracket(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let level = inside.find(|it| it != '=').filter(|&at| inside[at..].starts_with('['))?;
    let closing = format!("]{}]", &inside[..level]);
    Some(text.find(&closing)? + closing.len())
}

/// The text with one of its `tokens` deleted, replaced, or preceded by another, and where.
/// The new token is set off by spaces.
pub fn mutate(rng: &mut Rng, text: &str, tokens: &[Range<usize>]) -> (String, usize) {
    let Range { start, end } = tokens[rng.usize(..tokens.len())];
    let word = rng.choice(VOCABULARY.split(' ').collect::<Vec<_>>()).unwrap();
    let (word, resume) = [("", end), (word, end), (word, start)][rng.usize(..3)];
    (format!("{} {word} {}", &text[..start], &text[resume..]), start)
}
