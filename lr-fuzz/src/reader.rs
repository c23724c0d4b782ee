//! What must hold of the yacc and textbook readers on any bytes.

use std::path::Path;

use lr_cli::diagnostic::Diagnostic;
use lr_cli::input::{Loaded, Notation, Source, textbook, yacc};
use lr_core::check::{Effort, check};
use lr_core::pack::{Dense, Packed};
use lr_core::{Algorithm, ForkingInterpreter, Grammar, Interpreter, ParseTable, Rejection};

/// Reads a file, checks its grammar and draws every message. Returns whether it had a grammar.
pub fn run(notation: Notation, file: &[u8]) -> bool {
    let mut found = Vec::new();
    let source = Source::decode(Path::new("file"), file, Some(notation), None, &mut found);
    let decoding = found.len();
    let loaded = match notation {
        Notation::Yacc => yacc::read(&source.text, &mut found),
        _ => textbook::read(&source.text, &[], &mut found),
    };
    let is_read = loaded.is_some();
    assert_eq!(is_read, !found[decoding..].iter().any(Diagnostic::is_error));

    if let Some(mut loaded) = loaded {
        loaded.options.algorithm = Algorithm::ALL[file.len() % Algorithm::ALL.len()];
        // Explaining conflicts takes far longer than all the rest, so only some inputs get that.
        loaded.options.effort =
            if file.len().is_multiple_of(4) { Effort::Quick } else { Effort::None };
        build(loaded, &mut found);
    }
    for diagnostic in found {
        let labels = diagnostic.labels.iter().map(|label| &label.place);
        for range in labels.chain([&diagnostic.place]).flatten() {
            assert!(source.text.get(range.clone()).is_some(), "{diagnostic:?} is misplaced");
        }
        lr_cli::snippet::render(&diagnostic, Some(&source));
    }
    is_read
}

/// Checks the grammar, and then again with its conflicts accepted, as `import` does.
fn build(mut loaded: Loaded, found: &mut Vec<Diagnostic>) {
    loop {
        let report = check(&loaded.grammar, None, &loaded.options);
        found.extend(report.findings.iter().filter_map(|finding| loaded.locate(finding)));
        let counts = report.table.as_ref().map(ParseTable::conflict_counts);
        if !report.has_errors() {
            return use_table(&loaded.grammar, &report.table.expect("a sound grammar has a table"));
        } else if loaded.options.expected == counts {
            return;
        }
        loaded.options.expected = counts;
    }
}

/// A table that passed the check packs, and halts.
fn use_table(grammar: &Grammar, table: &ParseTable) {
    Packed::new(grammar, table);
    Dense::new(grammar, table, |_| true);
    let tokens = || grammar.terminals().take(12);
    for pair in tokens().flat_map(|first| tokens().map(move |second| [first, second])) {
        if table.forks().is_empty() {
            let outcome = Interpreter::new(grammar, table, 0).parse(&pair);
            assert!(!matches!(outcome, Err(Rejection::Loops(_))), "the table loops on {pair:?}");
        } else {
            _ = ForkingInterpreter::new(grammar, table, 0).parse(&pair);
        }
    }
}
