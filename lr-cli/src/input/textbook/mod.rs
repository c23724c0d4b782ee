//! Textbook notation, as people type it: `E -> E + T | T`, `S→aAcBe`, `<list> ::= ε`.
//!
//! [`typography`] settles on one spelling of each character, [`lines`] finds the rules, and
//! [`split`] the symbols. A name that has a rule is a nonterminal, and all else is a terminal.

mod lines;
mod scan;
mod split;
mod typography;
mod write;

use std::collections::HashMap;
use std::ops::Range;

use lr_core::check::{Dialect, Place};
use lr_core::{GrammarBuilder, Nonterminal, Symbol, Terminal};

pub(crate) use typography::Plain;
pub(crate) use write::write;

use self::split::{Kind, Piece, Splitter};
use super::{Loaded, Places};
use crate::diagnostic::{Diagnostic, Severity};

/// A file with more faulty lines than this is probably no grammar, and the rest go unreported.
const MAX_ERRORS: usize = 10;

/// Reads a grammar, in which the `named` strings are terminals. Returns `None` exactly if it adds
/// an error to `diagnostics`.
pub fn read(text: &str, named: &[String], diagnostics: &mut Vec<Diagnostic>) -> Option<Loaded> {
    let plain = Plain::new(text);
    let named = named.iter().map(|name| Plain::new(name).text);
    let named: Vec<_> = named.filter(|name| !name.is_empty()).collect();

    let mut found = Vec::new();
    let outline = lines::outline(&plain, &named, &mut found);
    if outline.rules.is_empty() && found.is_empty() {
        found.push(no_rules(&plain));
    }
    if found.iter().any(Diagnostic::is_error) {
        diagnostics.extend(found.into_iter().filter(Diagnostic::is_error).take(MAX_ERRORS));
        return None;
    }
    diagnostics.append(&mut found);

    let rules = &outline.rules;
    let parts: Vec<_> = rules.iter().flat_map(|rule| rule.alternatives.concat()).collect();
    let splitter = Splitter::new(rules.iter().map(|rule| rule.name).collect(), &named, &parts);
    let mut alternatives = Vec::new();
    for rule in rules {
        for parts in &rule.alternatives {
            let pieces = parts.iter().flat_map(|part| splitter.split(part)).collect();
            let mut written =
                parts.iter().filter(|part| !part.is_empty()).map(|it| plain.range(it));
            let first = written.next().unwrap_or_else(|| plain.range(rule.name));
            let range = first.start..written.next_back().unwrap_or(first).end;
            alternatives.push(Alternative { rule: rule.name, pieces, range });
        }
    }

    let augmented = augmented_start(&alternatives);
    let alternatives = &alternatives[usize::from(augmented.is_some())..];
    let declared = outline.start.filter(|&start| alternatives.iter().any(|it| it.rule == start));
    let start = augmented.or(declared).unwrap_or(rules[0].name);
    let loaded = build(&plain, alternatives, start, diagnostics);
    diagnostics.extend(guesses(&loaded, alternatives, &named));
    Some(loaded)
}

struct Alternative<'a> {
    rule: &'a str,
    pieces: Vec<Piece<'a>>,
    range: Range<usize>,
}

/// Whether a name is a capital letter, perhaps with primes or an index: `E`, `E'`, `A1`.
fn is_capital(name: &str) -> bool {
    let rest = name.strip_prefix(char::is_uppercase);
    rest.is_some_and(|rest| rest.chars().all(|c| c.is_numeric() || c == '\'' || c == '_'))
}

fn no_rules(plain: &Plain<'_>) -> Diagnostic {
    let error = Diagnostic::error("the file holds no rule")
        .note("a rule is `A -> b C`, with `->`, `→` or `::=`")
        .note("a yacc file has `%%` before its rules, and a Rust file has `grammar! { ... }`");
    match plain.text.lines().map(str::trim).find(|line| !line.is_empty()) {
        Some(line) => error.at(plain.range(line)),
        None => error,
    }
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

fn build(
    plain: &Plain<'_>,
    alternatives: &[Alternative<'_>],
    start: &str,
    diagnostics: &mut Vec<Diagnostic>,
) -> Loaded {
    let mut builder = GrammarBuilder::new();
    let mut places = Places::default();
    let mut nonterminals: HashMap<&str, Nonterminal> = HashMap::new();
    for &Alternative { rule, .. } in alternatives {
        let id = *nonterminals.entry(rule).or_insert_with(|| builder.nonterminal(rule));
        places.record(Place::Rule(id), plain.range(rule));
    }
    places.record(Place::Grammar, plain.range(alternatives[0].rule));

    let mut terminals: HashMap<String, Terminal> = HashMap::new();
    let mut productions = Vec::new();
    for alternative in alternatives {
        let mut rhs = Vec::new();
        for piece in &alternative.pieces {
            let text = match piece.kind {
                Kind::Nonterminal => {
                    rhs.push(Symbol::from(nonterminals[piece.text]));
                    continue;
                }
                Kind::Quoted => unquote(plain.original(&piece.text[1..piece.text.len() - 1])),
                Kind::Terminal | Kind::Guess => piece.text.to_owned(),
            };
            let terminal = *terminals.entry(text).or_insert_with_key(|text| {
                diagnostics.extend(undefined(plain, piece, alternative.rule));
                let misleads = nonterminals.contains_key(text.as_str())
                    || matches!(text.as_str(), "ε" | "•" | "$end")
                    || text.contains(|c: char| c.is_whitespace() || c.is_control());
                builder.terminal(if misleads { format!("{text:?}") } else { text.clone() })
            });
            places.record(Place::Token(terminal), plain.range(piece.text));
            rhs.push(terminal.into());
        }
        productions.push(builder.production(nonterminals[alternative.rule], rhs));
    }

    let grammar = builder.build(nonterminals[start]);
    for (id, alternative) in productions.into_iter().zip(alternatives) {
        places.record(Place::Alternative(id), alternative.range.clone());
        for (dot, piece) in alternative.pieces.iter().enumerate() {
            places.record(Place::Symbol(grammar.item(id, dot)), plain.range(piece.text));
        }
    }
    let mut loaded = Loaded::new(grammar, Dialect::Textbook, places);
    loaded.literals = terminals.into_iter().map(|(text, terminal)| (terminal, text)).collect();
    loaded
}

/// The text between quotes, less the backslashes that escape a quote or another backslash.
fn unquote(inner: &str) -> String {
    let mut text = String::new();
    let mut chars = inner.chars().peekable();
    while let Some(c) = chars.next() {
        text.push(chars.next_if(|next| c == '\\' && "\\\"'".contains(*next)).unwrap_or(c));
    }
    text
}

/// A warning for a terminal that is spelled as the grammar spells its nonterminals.
fn undefined(plain: &Plain<'_>, piece: &Piece<'_>, rule: &str) -> Option<Diagnostic> {
    let is_angled = |name: &str| scan::angled(name).is_some();
    let is_alike =
        is_capital(piece.text) && is_capital(rule) || is_angled(piece.text) && is_angled(rule);
    is_alike.then(|| {
        Diagnostic::warning(format!("`{}` has no rule, so it was read as a terminal", piece.text))
            .at(plain.range(piece.text))
            .note("give it a rule, or put it in quotes")
    })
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
    Some(Diagnostic::new(Severity::Note, title))
}
