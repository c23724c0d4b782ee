//! Reading and importing yacc files, and agreeing with Bison.

#[path = "../common/mod.rs"]
mod common;

mod bison;
mod compiled;
mod corpus;
mod directives;
mod edits;
mod glr;
mod import;
mod inlining;
mod program;
mod reader;

use lr_cli::input::{Loaded, yacc};
use lr_cli::revision::Revision;
use lr_core::check::{Effort, Fix};

/// Reads a yacc file that has no errors.
#[track_caller]
fn read(text: &str) -> Loaded {
    let mut diagnostics = Vec::new();
    yacc::read(text, &mut diagnostics).unwrap_or_else(|| panic!("{diagnostics:#?}\n{text}"))
}

/// Each fix of each conflict, expected or not, with the text that its edits make if it has any.
fn fixes(text: &str, effort: Effort) -> Vec<(Fix, Option<String>)> {
    let mut loaded = read(text);
    (loaded.options.effort, loaded.options.explain_expected) = (effort, true);
    let checked = loaded.check();
    let with_text = |fix: Fix| {
        let mut all = checked.diagnostics.iter().flat_map(|diagnostic| &diagnostic.fixes);
        let edits = &all.find(|it| it.changes == fix.changes).expect("it is offered").edits;
        let mut revision = Revision::new(text);
        revision.edit(edits).expect("the edits fit the text");
        (fix, (!edits.is_empty()).then(|| revision.text().into()))
    };
    checked.report.causes.iter().flat_map(|cause| cause.fixes.clone()).map(with_text).collect()
}

/// The text after the first fix whose wording has these words.
#[track_caller]
fn fixed_by(words: &str, text: &str) -> String {
    let fixes = fixes(text, Effort::Quick);
    let wordings: Vec<_> = fixes.iter().map(|(fix, _)| fix.text.clone()).collect();
    let found = fixes.into_iter().find(|(fix, _)| fix.text.contains(words));
    found
        .and_then(|(_, text)| text)
        .unwrap_or_else(|| panic!("no edits for {words} in {wordings:#?}"))
}

/// What `rightmost import` prints for a grammar that it has no errors for.
#[track_caller]
fn imported(text: &str) -> String {
    let run = common::rightmost(&["import", "-"], text);
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}
