//! Checking a yacc file so that what is said of it holds for Bison too.

use std::collections::BTreeSet;

use lr_core::check::{Effort, Finding, Options, Place, Report, Severity, check};
use lr_core::{Decision, Grammar, ParseTable, Verdict, lexer};

use super::fix::{self, Position, expect};
use crate::diagnostic::Diagnostic;
use crate::input::{Checked, Locate, Places};

pub(super) struct Checker {
    pub(super) text: String,
    pub(super) places: Places,
    /// By production.
    pub(super) positions: Vec<Position>,
    pub(super) declares_algorithm: bool,
}

impl Locate for Checker {
    fn locate(&self, grammar: &Grammar, finding: &Finding) -> Option<Diagnostic> {
        let diagnostic = self.places.locate(grammar, finding)?;
        Some(if finding.place == Place::ExpectedConflicts && !self.declares_algorithm {
            diagnostic.note("Bison counts this file's conflicts as `--algorithm lalr` does")
        } else {
            diagnostic
        })
    }

    fn check(&self, grammar: &Grammar, _: Option<&lexer::Spec>, options: &Options) -> Checked {
        let (report, findings) = match expect::without_directives(grammar) {
            Some(plain) => with_directives(grammar, &plain, options),
            None => {
                let report = check(grammar, None, options);
                let findings = report.findings.clone();
                (report, findings)
            }
        };
        let located = findings.iter().filter_map(|finding| self.locate(grammar, finding));
        let mut diagnostics: Vec<_> = located.collect();
        if let Some(table) = &report.table {
            let fixes = diagnostics.iter_mut().flat_map(|diagnostic| &mut diagnostic.fixes);
            fix::write(&self.text, grammar, table, &self.positions, fixes.collect());
        }
        Checked { report, diagnostics }
    }
}

/// Checks a grammar that Bison sees as `plain`. Forks, and the conflicts that directives settle,
/// still count for `%expect`, as they do there.
fn with_directives(
    grammar: &Grammar,
    plain: &Grammar,
    options: &Options,
) -> (Report, Vec<Finding>) {
    let mut changed = options.clone();
    changed.effort = Effort::None;
    let bisons = check(plain, None, &changed);

    changed.effort = options.effort;
    if let (Some(declared), Some(table)) = (options.expected, &bisons.table)
        && let Ok(ours) = ParseTable::new(grammar, options.algorithm)
    {
        changed.expected = Some(expect::accepted(declared, table, &ours));
    }
    let report = check(grammar, None, &changed);

    let is_count = |finding: &Finding| finding.place == Place::ExpectedConflicts;
    let mut findings: Vec<_> = bisons.findings.into_iter().filter(is_count).collect();
    findings.extend(report.findings.iter().filter(|finding| !is_count(finding)).cloned());
    findings.extend(bisons.table.iter().flat_map(|table| disagreements(grammar, table)));
    (report, findings)
}

/// A warning for each directive that says something else than Bison's table does.
fn disagreements(grammar: &Grammar, bisons: &ParseTable) -> Vec<Finding> {
    let forks = |token| grammar.forks_everywhere() && Some(token) != grammar.error_terminal();
    // At a fork there is no verdict.
    let by_default = bisons.conflicts().iter().flat_map(|conflict| {
        let verdict = (!forks(conflict.terminal)).then_some(Verdict::Shift);
        let winners = usize::from(verdict.is_some() && conflict.shifts.is_empty());
        conflict.reductions[winners..].iter().map(move |&it| (it, conflict.terminal, verdict))
    });
    let by_precedence =
        bisons.resolutions().iter().map(|it| (it.production, it.terminal, Some(it.verdict)));

    let mut seen = BTreeSet::new();
    let warn = |(production, token, verdict)| {
        let directive = grammar.directive(production, token)?;
        let (decision, token) = (directive.decision.name(), grammar.name(token));
        let (does, otherwise) = match (directive.decision, verdict) {
            (Decision::Shift, Some(Verdict::Shift)) | (Decision::Reduce, Some(Verdict::Reduce)) => {
                return None;
            }
            (_, None) => ("forks".into(), "takes every action"),
            _ => (format!("does not {decision}"), "shifts or reduces by the earlier alternative"),
        };
        seen.insert(directive.id).then(|| {
            let title = format!("Bison's parser {does} here before {token}");
            let why =
                format!("Bison reads no comments: it goes by precedence, and else {otherwise}");
            Finding::new(Severity::Warning, Place::Directive(directive.id), title).note(why)
        })
    };
    by_default.chain(by_precedence).filter_map(warn).collect()
}
