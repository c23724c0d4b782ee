//! Everything that can be wrong with a grammar, worded once for the macro and the command line.

mod finding;
mod options;

pub use finding::{Finding, Label, Lint, Place};
pub use options::{Dialect, Effort, Options};

use crate::{Conflict, Grammar, ParseTable, lexer};

/// The outcome of a [`check`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The table, unless it grew too large.
    pub table: Option<ParseTable>,
    /// The built-in lexer, if there is one and its patterns are sound.
    pub lexer: Option<lexer::Lexer>,
    /// The errors, and then the warnings.
    pub findings: Vec<Finding>,
}

impl Report {
    /// Whether any finding is an error. If none is, the table is there and always halts.
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.lint.is_none())
    }
}

/// Builds a grammar's table and lexer, and finds all that is wrong with them.
pub fn check(grammar: &Grammar, spec: Option<&lexer::Spec>, options: &Options) -> Report {
    let mut findings = Vec::new();
    let lexer = spec.map(lexer::Lexer::new).transpose().unwrap_or_else(|errors| {
        for error in errors {
            let place = error.rule.map_or(Place::Grammar, Place::Pattern);
            findings.push(Finding::error(place, error.to_string()));
        }
        None
    });
    let table = match ParseTable::new(grammar, options.algorithm) {
        Ok(table) => table,
        Err(limit) => {
            findings.push(Finding::error(Place::Algorithm, limit.to_string()));
            return Report { table: None, lexer, findings };
        }
    };
    let found = table.conflict_counts();
    match options.expected {
        Some(expected) if expected == found => {}
        Some(_) => findings.push(Finding::error(
            Place::ExpectedConflicts,
            format!(
                "the grammar has {} shift/reduce and {} reduce/reduce conflicts",
                found.shift_reduce, found.reduce_reduce
            ),
        )),
        None => findings.extend(table.conflicts().iter().map(|it| conflict(grammar, it))),
    }
    Report { table: Some(table), lexer, findings }
}

fn conflict(grammar: &Grammar, conflict: &Conflict) -> Finding {
    let (reduced, token) = (conflict.reductions[0], grammar.name(conflict.terminal));
    let (kind, place, other) = match conflict.shifts.first() {
        Some(&item) => ("shift", Place::Symbol(item), grammar.show_item(item)),
        None => {
            let other = conflict.reductions[1];
            ("reduce", Place::Alternative(other), grammar.show_production(other))
        }
    };
    Finding::error(Place::Alternative(reduced), format!("{kind}/reduce conflict on {token}"))
        .note(format!("reduce {} •", grammar.show_production(reduced)))
        .label(place, format!("or {kind} {other}"))
}
