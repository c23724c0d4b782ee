//! Rust names for what a grammar does not name: its literals, and the instances of its templates.

use std::collections::HashSet;

use crate::resolve::{RESERVED_IN_VIEWS, Scope};

/// The names in the module so far. Those that the grammar declares are there from the start, so a
/// derived name never takes their place.
pub(super) struct Names(HashSet<String>);

impl Names {
    pub(super) fn new(scope: &Scope) -> Self {
        let nodes = scope.rules.iter().flat_map(|rule| rule.alternatives().flat_map(|it| &it.node));
        let declared = (scope.tokens.iter().map(|token| &*token.name))
            .chain(scope.rules.iter().map(|rule| &*rule.name))
            .chain(scope.skips.iter().map(|(name, ..)| &*name.text))
            .chain(nodes.map(|name| &*name.text))
            .chain(RESERVED_IN_VIEWS.iter().map(|&(name, _)| name));
        Self(declared.map(String::from).collect())
    }

    /// Takes a name, with a number after it if that is needed to make it new.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let name = numbered(wanted, |name| self.0.contains(name));
        self.0.insert(name.clone());
        name
    }
}

/// The first of `Name`, `Name2`, `Name3` and so on that is not taken.
pub(super) fn numbered(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidate = name.to_owned();
    for number in 2.. {
        if !is_taken(&candidate) {
            break;
        }
        candidate = format!("{name}{number}");
    }
    candidate
}

/// The name of a literal, given in quotes: `IfKeyword` for `"if"`, and `LessEquals` for `"<="`.
pub(super) fn of_literal(quoted: &str) -> String {
    let mut characters = quoted.trim_start_matches('b').chars();
    characters.next();
    let name = literal(&mut characters);
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Token{name}") }
}

/// What an instance adds to its template's name: `ExprComma` for `List<Expr, ",">`.
pub(super) fn of_arguments(instance: &str) -> String {
    let mut characters = instance.split_once('<').map_or("", |(_, rest)| rest).chars();
    let (mut name, mut starts_word) = (String::new(), true);
    while let Some(character) = characters.next() {
        match character {
            'b' if characters.as_str().starts_with('"') => {}
            '"' => name += &literal(&mut characters),
            '?' => name += "Option",
            '*' | '+' if !name.ends_with("List") => name += "List",
            '*' | '+' | '<' | '>' | '(' | ')' | '|' | ',' | ' ' | '$' | '_' => {}
            _ if starts_word => name.push(character.to_ascii_uppercase()),
            _ => name.push(character),
        }
        starts_word = !character.is_alphanumeric();
    }
    name
}

/// Reads a literal from after its opening quote, and gives its name.
fn literal(characters: &mut std::str::Chars) -> String {
    let mut text = Vec::new();
    while let Some(character) = characters.next().filter(|&it| it != '"') {
        text.push(if character == '\\' { escaped(characters) } else { character });
    }
    let is_word = text.first().is_some_and(char::is_ascii_alphabetic)
        && text.iter().all(|&it| it.is_ascii_alphanumeric() || it == '_');
    let (mut name, mut starts_word) = (String::new(), true);
    for &character in &text {
        match mark(character) {
            _ if is_word && character == '_' => {}
            Some(mark) => name += mark,
            None if !character.is_ascii_alphanumeric() => {
                name += &format!("X{:02X}", character as u32)
            }
            None if starts_word => name.push(character.to_ascii_uppercase()),
            None => name.push(character.to_ascii_lowercase()),
        }
        starts_word = !character.is_ascii_alphanumeric();
    }
    if is_word { name + "Keyword" } else { name }
}

/// Reads what follows a backslash.
fn escaped(characters: &mut std::str::Chars) -> char {
    let hex = |digits: String| u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32);
    let character = match characters.next() {
        Some('n') => Some('\n'),
        Some('r') => Some('\r'),
        Some('t') => Some('\t'),
        Some('0') => Some('\0'),
        Some('x') => hex(characters.take(2).collect()),
        Some('u') => hex(characters.skip(1).take_while(|&it| it != '}').collect()),
        other => other,
    };
    character.unwrap_or('\\')
}

fn mark(character: char) -> Option<&'static str> {
    Some(match character {
        '\t' => "Tab",
        '\n' => "LineFeed",
        '\r' => "CarriageReturn",
        ' ' => "Space",
        '!' => "Bang",
        '"' => "Quote",
        '#' => "Hash",
        '$' => "Dollar",
        '%' => "Percent",
        '&' => "Ampersand",
        '\'' => "Apostrophe",
        '(' => "OpenParen",
        ')' => "CloseParen",
        '*' => "Star",
        '+' => "Plus",
        ',' => "Comma",
        '-' => "Minus",
        '.' => "Dot",
        '/' => "Slash",
        ':' => "Colon",
        ';' => "Semicolon",
        '<' => "Less",
        '=' => "Equals",
        '>' => "Greater",
        '?' => "Question",
        '@' => "At",
        '[' => "OpenBracket",
        '\\' => "Backslash",
        ']' => "CloseBracket",
        '^' => "Caret",
        '_' => "Underscore",
        '`' => "Backtick",
        '{' => "OpenBrace",
        '|' => "Bar",
        '}' => "CloseBrace",
        '~' => "Tilde",
        _ => return None,
    })
}
