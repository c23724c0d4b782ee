//! Removing and moving alternatives, and removing rules.

use std::ops::Range;

use super::Document;
use crate::input::yacc::syntax::{Alternative, Key, List, ListKind};
use crate::revision::Replacement;

/// Takes an alternative away, and puts it back before an earlier one if that is given.
pub(super) fn take(document: Document, index: usize, before: Option<usize>) -> Vec<Replacement> {
    let alternatives = &document.file.alternatives;
    let own = &alternatives[index];
    let mut replacements = Vec::from_iter(before.map(|before| insert(document, own, before)));
    let next = alternatives.get(index + 1);
    replacements.push(match next.filter(|next| !next.is_first) {
        _ if !own.is_first => document.delete(own.opening.start..own.end),
        Some(next) => Replacement::delete(own.opening.end..next.opening.end),
        None => document.delete(own.lhs.range.start..end_of_rule(document, own)),
    });

    // Without a `%start`, a parse starts from the first rule.
    let first = match before {
        Some(0) => Some(own),
        None if index == 0 => next,
        _ => None,
    };
    let start = &alternatives[0].lhs;
    if document.file.starts.is_empty() && first.is_some_and(|it| it.lhs.key != start.key) {
        replacements.push(document.declare(&format!("%start {}", start.text)));
    }
    replacements
}

/// Puts a copy of an alternative before another, whose rule is cut in two if need be.
fn insert(document: Document, own: &Alternative, before: usize) -> Replacement {
    let next = &document.file.alternatives[before];
    let text = document.text[own.opening.end..own.end].trim_start();
    let head = |it: &Alternative| match it.label {
        Some(label) => format!("{}[{label}]", it.lhs.text),
        None => it.lhs.text.into(),
    };
    let rule = format!("{}: {text} ;\n", head(own));
    if head(own) == head(next) {
        let bar = document.bar(before);
        Replacement::insert(next.opening.end, format!(" {text}{}", bar.trim_end()))
    } else if next.is_first {
        Replacement::insert(next.lhs.range.start, rule)
    } else {
        Replacement::new(next.opening.clone(), format!(";\n{rule}{}:", head(next)))
    }
}

fn end_of_rule(document: Document, last: &Alternative) -> usize {
    let has_semicolon = document.text[last.next_token..].starts_with(';');
    if has_semicolon { last.next_token + 1 } else { last.end }
}

/// Removes a rule that nothing uses, and its name from the declarations.
pub(super) fn remove_rule(document: Document, name: &str) -> Vec<Replacement> {
    let key = Key::Identifier(name);
    let mut ranges = Vec::new();
    for run in document.file.alternatives.chunk_by(|_, next| !next.is_first) {
        if run[0].lhs.key == key {
            ranges.push(run[0].lhs.range.start..end_of_rule(document, &run[run.len() - 1]));
        }
    }
    ranges.extend(document.file.lists.iter().filter_map(|list| mention(document, list, &key)));

    // Two deletions may both claim the space between them.
    let mut replacements: Vec<_> = ranges.into_iter().map(|it| document.delete(it)).collect();
    replacements.sort_by_key(|it| it.range.start);
    for at in 1..replacements.len() {
        replacements[at].range.start =
            replacements[at].range.start.max(replacements[at - 1].range.end);
    }
    replacements
}

/// What must go for a list to be without a name: the name, its tag too, or the whole list.
fn mention(document: Document, list: &List, key: &Key) -> Option<Range<usize>> {
    let (name, tag) = list.names.iter().find(|(name, _)| name.key == *key)?;
    let is_typed = list.kind == ListKind::Types;
    let is_alone = list.names.iter().filter(|(_, other)| other == tag).count() == 1;
    Some(match *tag {
        _ if list.names.len() == 1 && (is_typed || list.tags.is_empty()) => {
            list.range.start..document.past_semicolon(list.range.end)
        }
        Some(tag) if is_typed && is_alone => list.tags[tag].range.start..name.range.end,
        _ => name.range.clone(),
    })
}
