//! Tests of `lr_core::check`.

mod conflicts;
mod directives;
mod faults;
mod forks;
mod limits;
mod meaning;
mod properties;

use lr_core::check::{Fix, Options, Report, check};
use lr_core::{Algorithm, ConflictCounts, Grammar};

fn check_by(grammar: &Grammar, algorithm: Algorithm) -> Report {
    let mut options = Options::default();
    options.algorithm = algorithm;
    check(grammar, None, &options)
}

/// Checks a grammar whose author accepts whatever conflicts it has.
fn check_accepting(grammar: &Grammar, algorithm: Algorithm) -> Report {
    let counts = lr_core::ParseTable::new(grammar, algorithm).unwrap().conflict_counts();
    check_expecting(grammar, algorithm, counts)
}

fn check_expecting(grammar: &Grammar, algorithm: Algorithm, expected: ConflictCounts) -> Report {
    let mut options = Options::default();
    (options.algorithm, options.expected) = (algorithm, Some(expected));
    check(grammar, None, &options)
}

fn titles(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.title.as_str()).collect()
}

/// What a fix says to do, without its indentation and its remarks on the result.
fn advice(fix: &Fix) -> String {
    let lines = fix.text.lines().take_while(|line| !line.starts_with(char::is_uppercase));
    lines.map(str::trim_start).collect::<Vec<_>>().join("\n")
}
