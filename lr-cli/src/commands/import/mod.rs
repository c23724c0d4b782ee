//! `rightmost import`: a yacc or textbook grammar as a `grammar!`.
//!
//! The grammar is checked as the macro will check it, so that the output can declare the conflicts
//! and allow the warnings that it has.

mod names;
mod rules;
mod statements;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use lr_core::check::{Effort, Lint, check};
use lr_core::{
    Algorithm, Associativity, Decision, Directive, Grammar, ParseTable, Precedence, ProductionId,
};

use self::names::Names;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::grammar_file::GrammarFile;
use crate::input::{Loaded, Notation};

/// Print a yacc or textbook grammar as a `grammar!`
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost import parser.y > src/parser.rs
  rightmost import --algorithm lalr parser.y")]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    /// The algorithm that the macro is to use [default: what the grammar declares, or ielr]
    #[arg(short, long, value_parser = super::lr_algorithm())]
    algorithm: Option<Algorithm>,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let (source, mut loaded) = self.file.load(console)?;
        if source.notation == Notation::Rust {
            return Err(Failure::Usage(format!("{} is Rust already", source.name)));
        }
        loaded.options.algorithm = self.algorithm.unwrap_or(loaded.options.algorithm);
        // Only the warning of an ambiguous fork takes a search.
        loaded.options.effort =
            if loaded.grammar.forks_everywhere() { Effort::Quick } else { Effort::None };
        let report = console.progress("checking", || {
            accept_conflicts(&mut loaded);
            check(&loaded.grammar, None, &loaded.options)
        });

        let is_raised = |lint: &Lint| report.findings.iter().any(|it| it.lint == Some(*lint));
        let lints: Vec<_> = Lint::ALL.iter().copied().filter(is_raised).collect();
        let names = Names::new(&loaded);
        let mut sections = statements::sections(&loaded, &names, &lints);
        sections.extend(rules::sections(&loaded, &names, report.table.as_ref()));
        write_macro(console, &sections)?;

        // What no statement can allow is left for the user to mend, in either file.
        let errors = report.findings.iter().filter(|finding| finding.is_error());
        let errors: Vec<_> = errors.filter_map(|finding| loaded.locate(finding)).collect();
        console.report(&source, &errors);
        if errors.is_empty() { Ok(()) } else { Err(Failure::Reported) }
    }
}

/// Lines that belong together, not yet indented.
type Section = Vec<String>;

fn write_macro(out: &mut impl Write, sections: &[Section]) -> std::io::Result<()> {
    writeln!(out, "rightmost::grammar! {{")?;
    for (index, section) in sections.iter().filter(|section| !section.is_empty()).enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        section.iter().try_for_each(|line| writeln!(out, "    {line}"))?;
    }
    writeln!(out, "}}")
}

/// Makes the grammar expect the conflicts that it has. A table that is too large is left for the
/// check to report.
fn accept_conflicts(loaded: &mut Loaded) {
    let algorithm = loaded.options.algorithm;
    let Ok(mut table) = ParseTable::new(&loaded.grammar, algorithm) else { return };
    for stand_in in [with_marked_forks, with_lowest_level] {
        if let Some(grammar) = stand_in(&loaded.grammar, &table) {
            let Ok(changed) = ParseTable::new(&grammar, algorithm) else { return };
            (loaded.grammar, table) = (grammar, changed);
        }
    }
    loaded.options.expected = Some(table.conflict_counts());
}

/// Bison can deny an alternative the level of its last terminal, and `grammar!` cannot.
fn is_denied(grammar: &Grammar, id: ProductionId) -> bool {
    let last = grammar.production(id).rhs.iter().rev().find_map(|symbol| symbol.terminal());
    grammar.production_precedence(id).is_none()
        && last.is_some_and(|last| grammar.terminal_precedence(last).is_some())
}

/// Where a denied level leaves a fork, a `#[fork]` keeps precedence from deciding.
fn with_marked_forks(grammar: &Grammar, table: &ParseTable) -> Option<Grammar> {
    let mut denied = BTreeMap::<_, BTreeSet<_>>::new();
    for fork in table.forks().iter().filter(|fork| !fork.shifts.is_empty()) {
        for &id in fork.reductions.iter().filter(|&&id| is_denied(grammar, id)) {
            denied.entry(id).or_default().insert(fork.terminal);
        }
    }
    if denied.is_empty() {
        return None;
    }

    let mut builder = grammar.to_builder();
    let written = grammar.productions().flat_map(|id| &grammar.production(id).directives);
    let next = written.map(|directive| directive.id + 1).max().unwrap_or(0);
    for ((id, tokens), number) in denied.into_iter().zip(next..) {
        builder.add_directive(id, Directive::new(number, Decision::Fork, tokens));
    }
    Some(builder.build_with_entries(grammar.entries()))
}

/// Where a denied level leaves a conflict the shift wins, as it does against a level below all
/// others.
fn with_lowest_level(grammar: &Grammar, table: &ParseTable) -> Option<Grammar> {
    let against_shifts = table.conflicts().iter().filter(|conflict| !conflict.shifts.is_empty());
    let denied: Vec<_> = against_shifts
        .flat_map(|it| it.reductions.clone())
        .filter(|&id| is_denied(grammar, id))
        .collect();
    if denied.is_empty() {
        return None;
    }

    let mut builder = grammar.to_builder();
    let raised = |precedence: Precedence| Precedence { level: precedence.level + 1, ..precedence };
    for terminal in grammar.terminals() {
        if let Some(precedence) = grammar.terminal_precedence(terminal) {
            builder.set_terminal_precedence(terminal, raised(precedence));
        }
    }
    for production in builder.productions_mut() {
        production.declared_precedence = production.declared_precedence.map(raised);
    }
    for id in denied {
        let lowest = Precedence { level: 0, associativity: Associativity::Unspecified };
        builder.set_production_precedence(id, lowest);
    }
    Some(builder.build_with_entries(grammar.entries()))
}
