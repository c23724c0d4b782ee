//! Textbook notation, as people type it: `E -> E + T | T`, `S→aAcBe`, `<list> ::= ε`.
//!
//! [`typography`] settles on one spelling of each character, [`lines`] finds the rules, and
//! [`split`] the symbols. A name that has a rule is a nonterminal, and all else is a terminal.

mod build;
mod lines;
mod scan;
mod split;
mod typography;
mod write;

use std::ops::Range;

pub(crate) use typography::Plain;
pub(crate) use write::write;

use self::lines::{Rule, Written};
use self::split::{Kind, Piece, Splitter};
use super::Loaded;
use crate::diagnostic::{self, Diagnostic};

/// A file with more faulty lines than this is probably no grammar, and the rest go unreported.
const MAX_ERRORS: usize = 10;

/// Reads a grammar, in which the `named` strings are terminals. Returns `None` exactly if it adds
/// an error to `diagnostics`.
pub fn read(text: &str, named: &[String], diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    let plain = Plain::new(text);
    let named = named.iter().map(|name| Plain::new(name).text);
    let mut named: Vec<_> = named.filter(|name| !name.is_empty()).collect();

    let mut found = Vec::new();
    let outline = lines::outline(&plain, &named, &mut found);
    if outline.rules.is_empty() && !found.iter().any(Diagnostic::is_error) {
        found.push(no_rules(&plain));
    }
    if found.iter().any(Diagnostic::is_error) {
        diagnostics.extend(found.into_iter().filter(Diagnostic::is_error).take(MAX_ERRORS));
        return None;
    }
    diagnostics.append(&mut found);

    let declared = outline.declarations.iter().flat_map(|(_, words)| words);
    named.extend(declared.filter(|word| scan::quoted(word).is_none()).map(|&word| word.to_owned()));
    let alternatives = alternatives(&plain, &outline.rules, &named);
    let augmented = augmented_start(&alternatives);
    let alternatives = &alternatives[usize::from(augmented.is_some())..];
    let declared = outline.start.filter(|&start| alternatives.iter().any(|it| it.rule == start));
    if let Some(start) = outline.start.filter(|_| declared.or(augmented).is_none()) {
        let title = format!("`{start}` has no rule, so the first rule is taken for the start");
        diagnostics.push(diagnostic::warning(plain.range(start), title));
    }

    let start = augmented.or(declared).unwrap_or(outline.rules[0].name);
    let loaded = build::grammar(&plain, &outline.declarations, alternatives, start, diagnostics)?;
    diagnostics.extend(guesses(&loaded, alternatives, &named));
    Some(loaded)
}

/// An alternative, split into symbols.
struct Alternative<'a> {
    rule: &'a str,
    pieces: Vec<Piece<'a>>,
    /// The word after its `%prec`.
    level: Option<&'a str>,
    range: Range<usize>,
}

fn alternatives<'a>(
    plain: &Plain<'_>,
    rules: &[Rule<'a>],
    named: &'a [String],
) -> Vec<Alternative<'a>> {
    let written =
        || rules.iter().flat_map(|rule| rule.alternatives.iter().map(|it| (rule.name, it)));
    let parts: Vec<_> = written().flat_map(|(_, written)| written.parts.clone()).collect();
    let splitter = Splitter::new(rules.iter().map(|rule| rule.name).collect(), named, &parts);
    let split = |(rule, Written { parts, level }): (&'a str, &Written<'a>)| {
        let pieces = parts.iter().flat_map(|part| splitter.split(part)).collect();
        let mut ranges = parts.iter().filter(|part| !part.is_empty()).map(|part| plain.range(part));
        let first = ranges.next().unwrap_or_else(|| plain.range(rule));
        let range = first.start..ranges.next_back().unwrap_or(first).end;
        Alternative { rule, pieces, level: *level, range }
    };
    written().map(split).collect()
}

/// Whether a name is a capital letter, perhaps with primes or an index: `E`, `E'`, `A1`.
fn is_capital(name: &str) -> bool {
    let rest = name.strip_prefix(char::is_uppercase);
    rest.is_some_and(|rest| rest.chars().all(|c| c.is_numeric() || c == '\'' || c == '_'))
}

fn no_rules(plain: &Plain<'_>) -> Diagnostic {
    let first = plain.text.lines().map(str::trim).find(|line| !line.is_empty());
    Diagnostic::error(first.map(|line| plain.range(line)), "the file holds no rule")
        .note("a rule is `A -> b C`, with `->`, `→` or `::=`")
        .note("a yacc file has `%%` before its rules, and a Rust file has `grammar! { ... }`")
}

/// The `S` of an opening `S' -> S`, `S' -> S $` or `S' -> # S #`. Every grammar gets that
/// production anyway, and with two of them no figure would be the book's.
fn augmented_start<'a>(alternatives: &[Alternative<'a>]) -> Option<&'a str> {
    let (first, others) = alternatives.split_first()?;
    let is_marker = |piece: &&Piece<'_>| matches!(piece.text, "$" | "#");
    let mut symbols = first.pieces.iter().filter(|piece| !is_marker(piece));
    let start = symbols.next().filter(|piece| piece.kind == Kind::Nonterminal)?.text;
    let mentions = |it: &Alternative<'_>| {
        it.rule == first.rule || it.pieces.iter().any(|piece| piece.text == first.rule)
    };
    let is_primed = first.rule.trim_end_matches('>').ends_with('\'');
    (is_primed && start != first.rule && symbols.next().is_none() && !others.iter().any(mentions))
        .then_some(start)
}

/// A note that lists the terminals, if any of them was a guess.
fn guesses(
    loaded: &Loaded,
    alternatives: &[Alternative<'_>],
    named: &[String],
) -> Option<Diagnostic> {
    let mut pieces = alternatives.iter().flat_map(|alternative| &alternative.pieces);
    pieces.find(|piece| piece.kind == Kind::Guess && !named.iter().any(|it| it == piece.text))?;
    let grammar = &loaded.grammar;
    let names: Vec<_> = grammar.terminals().skip(1).map(|it| grammar.name(it)).collect();
    let title = format!(
        "the terminals were read as `{}`; if that is wrong, name them with `--terminals`",
        names.join(" ")
    );
    Some(diagnostic::note(title))
}
