//! Reading an input as names of symbols: `id + id`, `(Sd(T)db)`, `SELECT IDENT ';'`.

use std::collections::BTreeMap;
use std::ops::Range;

use lr_core::check::Dialect;
use lr_core::lexer::{Pattern, Unit};
use lr_core::{Symbol, Terminal};

use super::escape;
use crate::diagnostic::{self, Diagnostic};
use crate::input::textbook::Plain;
use crate::subject::Subject;

/// What may be written after an input, or for an empty one, if it is no symbol.
const FILLERS: [&str; 5] = ["$end", "$", "#", "ε", "epsilon"];

/// The ways to write each symbol: its name, and a literal's text without quotes.
pub(crate) fn spellings(subject: &Subject) -> BTreeMap<String, Symbol> {
    let (grammar, loaded) = (subject.grammar(), &subject.loaded);
    let mut texts: Vec<(Terminal, String)> = Vec::new();
    for terminal in grammar.terminals().skip(1) {
        let name = grammar.name(terminal);
        let unquoted = name.strip_prefix('"').and_then(|name| name.strip_suffix('"'));
        let text = loaded.literals.get(&terminal).map(String::as_str).or(unquoted);
        texts.extend(text.map(|text| (terminal, text.into())));
    }
    let aliases = subject.terminals().filter_map(|it| Some((it, loaded.aliases.get(&it)?.clone())));
    texts.splice(..0, aliases.filter(|&(terminal, _)| terminal != Terminal::END));
    for rule in loaded.lexer.iter().flat_map(|spec| &spec.rules) {
        if let Pattern::Literal(text) | Pattern::CaselessLiteral(text) = &rule.pattern {
            let text = match loaded.context.unit {
                Unit::Byte => escape(&Unit::Byte.encode(text)),
                _ => text.clone(),
            };
            texts.extend(rule.terminal.map(|terminal| (terminal, text)));
        }
    }

    let texts = texts.into_iter().map(|(terminal, text)| (text, Symbol::from(terminal)));
    let terminals = grammar.terminals().skip(1).map(Symbol::from);
    let symbols = terminals.chain(subject.nonterminals().map(Symbol::from));
    // Names come last, so they win.
    let all = texts.chain(symbols.map(|symbol| (subject.name(symbol).into(), symbol)));
    all.filter(|(text, _)| !text.is_empty() && text.trim() == *text).collect()
}

/// Cuts a text into names, each the longest that lets the rest be cut too.
pub(super) fn read(
    subject: &Subject,
    text: &str,
) -> Result<Vec<(Symbol, Range<usize>)>, Diagnostic> {
    let spellings = spellings(subject);
    let splits_words = subject.loaded.options.dialect == Dialect::Textbook;
    let splitter = NameSplitter {
        longest: spellings.keys().map(String::len).max().unwrap_or(0),
        spellings,
        splits_words,
    };
    splitter.cut(text).or_else(|_| {
        let plain = Plain::new(text);
        let locate = |range: Range<usize>| plain.range(&plain.text[range]);
        match splitter.cut(&plain.text) {
            Ok(found) => Ok(found.into_iter().map(|(it, range)| (it, locate(range))).collect()),
            Err(range) => Err(unknown(subject, &plain.text[range.clone()], locate(range))),
        }
    })
}

fn unknown(subject: &Subject, text: &str, range: Range<usize>) -> Diagnostic {
    let error = diagnostic::error(range, format!("`{text}` is no symbol of the grammar"));
    let names: Vec<_> = subject.grammar().terminals().skip(1).map(|it| subject.name(it)).collect();
    match names.len() {
        1..=40 => error.note(format!("its terminals are `{}`", names.join(" "))),
        _ => error.note("the input is read as names of tokens and rules, with spaces between"),
    }
}

struct NameSplitter {
    spellings: BTreeMap<String, Symbol>,
    longest: usize,
    /// Whether one name may end and the next begin in the middle of a word.
    splits_words: bool,
}

impl NameSplitter {
    /// The symbols and their places, or else the place of what is none.
    fn cut(&self, text: &str) -> Result<Vec<(Symbol, Range<usize>)>, Range<usize>> {
        let is_over = |at: usize| at == text.len() || FILLERS.contains(&text[at..].trim_end());
        let mut can_finish = vec![false; text.len() + 1];
        can_finish[text.len()] = true;
        for (at, c) in text.char_indices().rev() {
            can_finish[at] = match c.is_whitespace() {
                true => can_finish[at + c.len_utf8()],
                false => is_over(at) || self.matches(text, at).any(|(_, end)| can_finish[end]),
            };
        }

        let (mut found, mut at) = (Vec::new(), 0);
        loop {
            at = text.len() - text[at..].trim_start().len();
            let best = self.matches(text, at).min_by_key(|&(_, end)| !can_finish[end]);
            let Some((symbol, end)) = best else { break };
            found.push((symbol, at..end));
            at = end;
        }
        let word = text[at..].find(|c| !is_letter(c)).unwrap_or(text.len() - at);
        let first = text[at..].chars().next().map_or(0, char::len_utf8);
        if is_over(at) { Ok(found) } else { Err(at..at + word.max(first)) }
    }

    /// The symbols that can be read at an offset, with their ends, from the longest.
    fn matches(&self, text: &str, at: usize) -> impl Iterator<Item = (Symbol, usize)> {
        (at + 1..=text.len().min(at + self.longest)).rev().filter_map(move |end| {
            let name = text.get(at..end)?;
            let is_in_word = name.ends_with(is_letter) && text[end..].starts_with(is_letter);
            let symbol = self.spellings.get(name).filter(|_| self.splits_words || !is_in_word)?;
            Some((*symbol, end))
        })
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
