//! Keeping `%expect` true. It is Bison's, so it counts forks too, and what directives settle.

use lr_core::{Algorithm, ConflictCounts, Grammar, ParseTable};

use super::Document;
use crate::input::yacc;
use crate::revision::Replacement;

/// The grammar as Bison counts its conflicts, if that differs.
pub(in crate::input::yacc) fn without_directives(grammar: &Grammar) -> Option<Grammar> {
    let is_plain = |id| grammar.production(id).directives.is_empty();
    if !grammar.forks_everywhere() && grammar.productions().all(is_plain) {
        return None;
    }
    let mut builder = grammar.to_builder();
    builder.clear_directives();
    Some(builder.build_with_entries(grammar.entries()))
}

/// How many open conflicts a declaration accepts, beyond those that directives settle.
pub(in crate::input::yacc) fn accepted(
    declared: ConflictCounts,
    bisons: &ParseTable,
    ours: &ParseTable,
) -> ConflictCounts {
    let settled = each(bisons.conflict_counts(), ours.conflict_counts(), usize::saturating_sub);
    each(declared, settled, usize::saturating_sub)
}

/// The same, from a grammar and its table.
pub(super) fn accepted_in(
    grammar: &Grammar,
    table: &ParseTable,
    declared: ConflictCounts,
) -> Option<ConflictCounts> {
    let Some(plain) = without_directives(grammar) else { return Some(declared) };
    let bisons = ParseTable::new(&plain, table.automaton().algorithm()).ok()?;
    Some(accepted(declared, &bisons, table))
}

/// Has a fixed file expect what its directives settle, and what is left of the accepted conflicts.
pub(super) fn update(
    document: Document,
    accepted: ConflictCounts,
    algorithm: Algorithm,
) -> Option<Vec<Replacement>> {
    let (file, none) = (document.file, ConflictCounts::default());
    let (mut open, mut settled) = (none, none);
    if accepted != none
        || file.is_glr
        || file.alternatives.iter().any(|it| !it.directives.is_empty())
    {
        let grammar = yacc::read(document.text, &mut Vec::new())?.grammar;
        let count = |grammar| Some(ParseTable::new(grammar, algorithm).ok()?.conflict_counts());
        open = count(&grammar)?;
        if let Some(plain) = &without_directives(&grammar) {
            settled = each(count(plain)?, open, usize::saturating_sub);
        }
    }
    let accepted = each(accepted, open, usize::min);
    let wanted = each(accepted, settled, usize::saturating_add);

    // Only a GLR parser may expect a reduce/reduce conflict. With no `%expect`, Bison merely warns.
    if let [Some(only), None] = &file.expected
        && wanted.reduce_reduce > 0
    {
        let range = only.range.start..document.past_semicolon(only.range.end);
        return (accepted == none).then(|| vec![document.delete(range)]);
    }
    let counts = [wanted.shift_reduce, wanted.reduce_reduce].into_iter().zip(&file.expected);
    let rewrite = counts.filter_map(|(count, declared)| match declared {
        Some(old) if old.count != count => {
            Some(Replacement::new(old.number.clone(), count.to_string()))
        }
        None if count > 0 => Some(document.declare(&format!("%expect {count}"))),
        _ => None,
    });
    Some(rewrite.collect())
}

fn each(
    a: ConflictCounts,
    b: ConflictCounts,
    combine: fn(usize, usize) -> usize,
) -> ConflictCounts {
    ConflictCounts {
        shift_reduce: combine(a.shift_reduce, b.shift_reduce),
        reduce_reduce: combine(a.reduce_reduce, b.reduce_reduce),
    }
}
