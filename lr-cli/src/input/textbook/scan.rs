//! The small shapes of the notation. Each function looks at the start of a text, and returns what
//! it finds there.

/// Longer spellings come before their prefixes.
const ARROWS: [&str; 9] = ["-->", "->", "→", "::=", "∷=", "==>", "=>", "⇒", ":="];

/// The start of `text` up to the first character that fails the test.
pub(super) fn run(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !test(c)).unwrap_or(text.len())]
}

/// The first character.
pub(super) fn character(text: &str) -> &str {
    &text[..text.chars().next().map_or(0, char::len_utf8)]
}

pub(super) fn is_letter(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && c != 'ε'
}

pub(super) fn arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| &text[..arrow.len()])
}

/// Letters and digits with any primes among them: `aE'b`.
pub(super) fn word(text: &str) -> Option<&str> {
    text.starts_with(is_letter).then(|| run(text, |c| is_letter(c) || c == '\''))
}

/// Words joined by hyphens: `if-stmt`.
pub(super) fn compound(text: &str) -> Option<&str> {
    let mut length = word(text)?.len();
    while let Some(next) = text[length..].strip_prefix('-').and_then(word) {
        length += 1 + next.len();
    }
    Some(&text[..length])
}

/// A name in angle brackets, with any primes after it: `<if statement>`.
pub(super) fn angled(text: &str) -> Option<&str> {
    let inner = run(text.strip_prefix('<')?, |c| is_letter(c) || " -'".contains(c));
    let after = text[1 + inner.len()..].strip_prefix('>')?;
    let is_name = inner.starts_with(is_letter) && !inner.ends_with(' ');
    is_name.then(|| &text[..inner.len() + 2 + run(after, |c| c == '\'').len()])
}

/// What can stand on the left of an arrow.
pub(super) fn name(text: &str) -> Option<&str> {
    angled(text).or_else(|| compound(text))
}

/// A terminal in quotes, with them. A backslash escapes the quote, unless no other closes it.
pub(super) fn quoted(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    if text[1..].strip_prefix('\\').is_some_and(|rest| {
        rest.strip_prefix(quote).is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
    }) {
        return Some(&text[..3]);
    }
    let mut escaped = false;
    let length = text[1..].find(|c| {
        let closes = c == quote && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    })?;
    Some(&text[..length + 2])
}

/// Quoted text, or else all up to a space.
pub(super) fn spaced(text: &str) -> &str {
    quoted(text).unwrap_or_else(|| run(text, |c| !c.is_whitespace()))
}

/// The next thing that a search for bars, arrows or comments must not look inside.
pub(super) fn atom(text: &str) -> &str {
    word(text).or_else(|| angled(text)).or_else(|| quoted(text)).unwrap_or_else(|| character(text))
}

/// Each tail of `text` that begins with an [`atom`].
pub(super) fn tails(text: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(text), |rest| Some(&rest[atom(rest).len()..]))
        .take_while(|rest| !rest.is_empty())
}

/// What comes before a tail of `text`.
pub(super) fn before<'a>(text: &'a str, tail: &str) -> &'a str {
    &text[..text.len() - tail.len()]
}

/// The text without a rule's number or bullet: `1`, `(1)`, `1.`, `r1:`, `①`, `•`.
pub(super) fn unnumbered(text: &str) -> Option<&str> {
    if let Some(rest) = text.strip_prefix(|c| matches!(c, '①'..='⒛' | '•' | '·' | '-' | '*'))
    {
        return Some(rest.trim_start());
    }
    let text = text.strip_prefix(['(', '[']).unwrap_or(text);
    let digits = text.strip_prefix(['r', 'R', 'p', 'P']).unwrap_or(text);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < digits.len()).then(|| {
        let closed = rest.trim_start_matches([')', ']', '.', '、', ',']);
        let is_colon = closed.starts_with(':') && arrow(closed).is_none();
        closed[usize::from(is_colon)..].trim_start()
    })
}
