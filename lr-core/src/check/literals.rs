//! Literals that look like regular expressions whose `r` was forgotten.
//!
//! Languages have tokens such as `[]`, `.*`, `[x]` and `\d`, so only what is far more likely a
//! pattern counts.

use regex_syntax::ParserBuilder;

use super::{Finding, Lint, Place};
use crate::Grammar;
use crate::lexer::{Context, Pattern, Spec, Unit};

pub(super) fn pattern_like(
    grammar: &Grammar,
    spec: &Spec,
    context: &Context,
    findings: &mut Vec<Finding>,
) {
    for (index, rule) in spec.rules.iter().enumerate() {
        if let Some(text) = likely_pattern(&rule.pattern, context.unit, rule.terminal.is_none()) {
            let is_unnamed = rule.terminal.is_some_and(|it| grammar.name(it).starts_with('"'));
            findings.push(warning(Place::Pattern(index), &text, context.unit, is_unnamed));
        }
    }
    for (index, (_, pattern)) in context.patterns.iter().enumerate() {
        if let Some(text) = likely_pattern(pattern, context.unit, false) {
            findings.push(warning(Place::NamedPattern(index), &text, context.unit, false));
        }
    }
}

/// The text of a literal, if it is more likely meant as a regular expression.
fn likely_pattern(pattern: &Pattern, unit: Unit, is_skipped: bool) -> Option<String> {
    let (Pattern::Literal(text) | Pattern::CaselessLiteral(text)) = pattern else { return None };
    let text = String::from_utf8(unit.encode(text)).ok()?;
    let is_likely = looks_like_pattern(&text) || (is_skipped && looks_like_skip(&text));
    let is_text = unit == Unit::Character;
    let parser = || ParserBuilder::new().unicode(is_text).utf8(is_text).build();
    (is_likely && parser().parse(&text).is_ok()).then_some(text)
}

fn warning(place: Place, text: &str, unit: Unit, is_unnamed: bool) -> Finding {
    let (shown, raw) = (unit.quote(text.as_bytes()), raw(text));
    let title = format!("the literal {shown} looks like a pattern without its `r`");
    let advice = match is_unnamed {
        true => {
            format!("for a regular expression, declare `token Name = {raw};` and use that name")
        }
        false => format!("for a regular expression, write `{raw}`"),
    };
    let warning = Finding::warning(Lint::PatternLikeLiteral, place, title);
    warning.note("A plain string matches only that very text.").help(advice)
}

fn looks_like_pattern(text: &str) -> bool {
    if !text.contains(['[', '\\', '.', '|', '(']) {
        return false;
    }
    let is_word = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
    let has_repeated_escape = text.split('\\').skip(1).any(|rest| {
        matches!(
            rest.as_bytes(),
            [b'd' | b'w' | b's' | b'S', b'+' | b'*' | b'{', ..] | [b'p', b'{', ..]
        )
    });
    let has_inner_wildcard = [".*", ".+"].iter().any(|wildcard| {
        text.split_once(wildcard)
            .is_some_and(|(before, after)| !before.is_empty() && !after.is_empty())
    });
    has_class(text)
        || has_repeated_escape
        || has_inner_wildcard
        || text.starts_with("(?i)")
        || (text.contains('|') && text.split('|').all(is_word))
}

/// Whether it has brackets that are repeated, or negated, or hold a range such as `a-z`.
fn has_class(text: &str) -> bool {
    let is_range = |range: &[u8]| {
        matches!(
            range,
            [b'a', b'-', b'f' | b'z']
                | [b'A', b'-', b'F' | b'Z']
                | [b'0' | b'1', b'-', b'1'..=b'9']
        )
    };
    text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|(inside, after)| {
        (!inside.is_empty() && after.starts_with(['+', '*']))
            || (inside.starts_with('^') && inside.len() > 1)
            || inside.as_bytes().windows(3).any(is_range)
    })
}

/// Whether it is a usual pattern for whitespace or for the rest of a line.
fn looks_like_skip(text: &str) -> bool {
    let is_blank = |part: &str| !part.is_empty() && part.trim().is_empty();
    text == r"\s"
        || text.ends_with(".*")
        || text.strip_suffix(['+', '*']).is_some_and(is_blank)
        || text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).is_some_and(is_blank)
}

/// The raw string for this pattern.
fn raw(text: &str) -> String {
    let text = text.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t");
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}
