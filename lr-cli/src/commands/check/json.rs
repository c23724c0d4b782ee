//! The outcome of a check as JSON. The counts are `null` if the table grew too large.

use lr_core::Grammar;
use lr_core::check::{Cause, Lint, Report, Rival, Severity};
use serde_json::{Value, json};

use crate::diagnostic::Diagnostic;
use crate::input::{Loaded, Source};

pub(super) fn report(
    source: &Source,
    loaded: &Loaded,
    report: &Report,
    found: &[Diagnostic],
) -> Value {
    let (grammar, table) = (&loaded.grammar, report.table.as_ref());
    json!({
        "name": loaded.name,
        "algorithm": loaded.options.algorithm.name(),
        "rules": grammar.rule_count(),
        "states": table.map(|table| table.state_count()),
        "shift_reduce": table.map(|table| table.conflict_counts().shift_reduce),
        "reduce_reduce": table.map(|table| table.conflict_counts().reduce_reduce),
        "conflicts": Value::from_iter(report.causes.iter().map(|it| cause(grammar, it))),
        "diagnostics": Value::from_iter(found.iter().map(|it| diagnostic(source, it))),
    })
}

fn cause(grammar: &Grammar, cause: &Cause) -> Value {
    let mut examples: Vec<_> = cause.examples.iter().flatten().collect();
    let derivations = Value::from_iter(examples.iter().map(|example| example.draw(grammar)));
    examples.dedup_by_key(|example| &example.sentence);
    let examples = examples.iter().map(|example| {
        let mut words: Vec<_> = example.sentence.iter().map(|&it| grammar.name(it)).collect();
        words.insert(example.mark, "•");
        words.join(" ")
    });
    let choices = cause.choices.iter().map(|choice| {
        let rival = match choice.rival {
            Rival::Shift(item) => item,
            Rival::Reduce(id) => grammar.complete_item(id),
        };
        json!({
            "state": choice.state.index(),
            "tokens": Value::from_iter(choice.tokens.iter().map(|it| grammar.name(it))),
            "items": [grammar.show_item(grammar.complete_item(choice.reduce)), grammar.show_item(rival)],
        })
    });
    json!({
        "kind": cause.kind(),
        "tokens": Value::from_iter(cause.tokens().iter().map(|it| grammar.name(it))),
        "ambiguous": cause.trouble.is_ambiguous(),
        "examples": Value::from_iter(examples),
        "derivations": derivations,
        "fixes": Value::from_iter(cause.fixes.iter().map(|fix| fix.text.as_str())),
        "choices": Value::from_iter(choices),
    })
}

fn diagnostic(source: &Source, diagnostic: &Diagnostic) -> Value {
    let before = diagnostic.place.as_ref().and_then(|range| source.text.get(..range.start));
    json!({
        "severity": match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        },
        "lint": diagnostic.lint.map(Lint::name),
        "line": before.map(|text| text.matches('\n').count() + 1),
        "column": before.map(|text| text.chars().rev().take_while(|&c| c != '\n').count() + 1),
        "message": diagnostic.title,
        "notes": diagnostic.notes,
    })
}
