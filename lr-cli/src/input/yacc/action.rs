//! What the code of an action refers to, and whether it can be moved or copied.
//!
//! The code is not parsed. Each answer goes by its words, and is no in case of doubt.

use std::ops::Range;

use super::code;

/// Words by which code depends on the lookahead, on its own reduction or on where it stands.
const TIED_TO_ITS_PLACE: &str =
    "break yychar yyclearin yyerrok yylloc yylval YYBACKUP YYERROR YYRECOVERING";

/// Words that declare, or jump to, something that must exist only once.
const UNIQUE: &str = "goto static";

/// Code in braces, in a rule.
pub(super) struct Action<'a> {
    pub(super) text: &'a str,
    pub(super) range: Range<usize>,
    pub(super) references: Vec<Reference<'a>>,
    /// Whether it does the same as part of a later action.
    pub(super) can_move: bool,
    /// Whether two copies of it do the same as one.
    pub(super) can_copy: bool,
    /// Whether it begins by giving `$$` a value, so that it needs none there beforehand.
    pub(super) sets_value_first: bool,
    /// Whether it does more than compute `$$` from constants and the values of its symbols.
    pub(super) has_effects: bool,
}

/// A use of a value or a location: `$$`, `$<tag>2`, `@name`.
pub(super) struct Reference<'a> {
    pub(super) range: Range<usize>,
    pub(super) is_location: bool,
    pub(super) tag: Option<&'a str>,
    pub(super) target: Target<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target<'a> {
    /// `$$`
    Result,
    /// A part of the alternative, counted from 1. Lower numbers reach into the parser's stack.
    Position(isize),
    Name(&'a str),
}

impl<'a> Action<'a> {
    pub(super) fn new(text: &'a str, range: Range<usize>) -> Self {
        // The code without space and comments, and with `$` for each reference.
        let (mut references, mut words, mut from) = (Vec::new(), Vec::new(), 0);
        for (at, piece) in code::pieces(text) {
            match piece {
                _ if at < from => {}
                [b'/', b'*' | b'/', ..] | [b' ' | b'\t' | b'\n'] => {}
                [b'$' | b'@'] => {
                    let reference = Reference::new(&text[at..], range.start + at);
                    from = at + reference.as_ref().map_or(0, |it| it.range.len());
                    references.extend(reference);
                    words.push(&b"$"[..]);
                }
                _ => words.push(piece),
            }
        }

        let mentions = |list: &str| list.split(' ').any(|word| words.contains(&word.as_bytes()));
        let value = match words[..] {
            [b"{", b"$", b"=", ref value @ ..] => references
                .first()
                .is_some_and(|first| first.target == Target::Result && !first.is_location)
                .then_some(value),
            _ => None,
        };
        let reads_only_symbols = |value: &[&[u8]]| {
            let statement = value.iter().take_while(|&&word| word != b";");
            let mut read =
                references[1..].iter().take(statement.filter(|&&word| word == b"$").count());
            read.all(|it| matches!(it.target, Target::Position(_)))
        };
        let is_empty = words.iter().all(|word| matches!(word, [b'{' | b';' | b'}']));
        Self {
            can_move: text.starts_with('{') && !mentions(TIED_TO_ITS_PLACE),
            can_copy: !mentions(UNIQUE),
            sets_value_first: value.is_some_and(reads_only_symbols),
            has_effects: !is_empty && !value.is_some_and(is_pure),
            text,
            range,
            references,
        }
    }
}

/// Whether the words name no variable, call nothing and assign nothing.
fn is_pure(words: &[&[u8]]) -> bool {
    let is_name = |word: &[u8]| word[0].is_ascii_alphabetic() || word[0] == b'_';
    let is_variable = |word: &[u8]| is_name(word) && word.iter().any(u8::is_ascii_lowercase);
    words.windows(2).all(|pair| match *pair {
        [b"=", _] | [b"+", b"+"] | [b"-", b"-"] => false,
        [word, b"("] if is_name(word) => false,
        [word, _] => !is_variable(word),
        _ => true,
    })
}

impl<'a> Reference<'a> {
    /// Reads what the `$` or `@` at the start of `code` refers to. It stands at `offset`.
    fn new(code: &'a str, offset: usize) -> Option<Self> {
        let mut rest = &code[1..];
        let mut tag = None;
        if rest.starts_with('<') {
            let length = code::tag(rest)?;
            (tag, rest) = (Some(&rest[1..length - 1]), &rest[length..]);
        }
        let run = |from: usize, wanted: fn(&u8) -> bool| {
            from + rest.bytes().skip(from).take_while(wanted).count()
        };
        let (target, length) = match rest.bytes().next()? {
            b'$' => (Target::Result, 1),
            b'[' => rest.find(']').map(|end| (Target::Name(&rest[1..end]), end + 1))?,
            b'-' | b'0'..=b'9' => {
                let length = run(1, u8::is_ascii_digit);
                (Target::Position(rest[..length].parse::<i32>().ok()? as isize), length)
            }
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                let length = run(1, |&byte| byte.is_ascii_alphanumeric() || byte == b'_');
                (Target::Name(&rest[..length]), length)
            }
            _ => return None,
        };
        let range = offset..offset + code.len() - rest.len() + length;
        Some(Self { range, is_location: code.starts_with('@'), tag, target })
    }
}
