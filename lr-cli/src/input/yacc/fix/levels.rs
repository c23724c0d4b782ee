//! Writing `%left` and its like, and `%prec`.

use lr_core::Associativity;
use lr_core::check::Dialect;

use super::Document;
use crate::revision::Replacement;

/// A new level, before an old one or after them all.
pub(super) fn declare(
    document: Document,
    before: Option<u32>,
    associativity: Associativity,
    names: &[&str],
) -> Replacement {
    let levels = &document.file.levels;
    let declaration = Dialect::Yacc.precedence(associativity, names);
    match (before.and_then(|level| levels.get(level as usize)), levels.last()) {
        (Some(next), _) => document.declare_before(next.keyword.start, &declaration),
        (None, Some(last)) => document.declare_after(last.end, &declaration),
        (None, None) => document.declare(&declaration),
    }
}

pub(super) fn join(document: Document, level: u32, names: &[&str]) -> Replacement {
    let level = &document.file.levels[level as usize];
    // After a tag, the names would get its type.
    let at = if level.has_tag { level.keyword.end } else { level.end };
    document.append_word(at, &names.join(" "))
}

pub(super) fn set_associativity(
    document: Document,
    level: u32,
    associativity: Associativity,
) -> Replacement {
    let old = document.file.levels[level as usize].keyword.clone();
    Replacement::new(old, Dialect::Yacc.keyword(associativity))
}

pub(super) fn set_precedence(document: Document, alternative: usize, name: &str) -> Replacement {
    let alternative = &document.file.alternatives[alternative];
    match &alternative.precedence {
        Some(old) => Replacement::new(old.range.clone(), name),
        None => document.append_word(alternative.after_parts(), &format!("%prec {name}")),
    }
}
