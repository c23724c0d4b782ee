//! From a table's conflicts to errors: compare the counts, explain each cause, try its fixes.

use super::budget::Budget;
use super::explain::{self, SearchContext};
use super::{Cause, Effort, Finding, Fix, Options, Place, Severity, Trouble, fix, message, words};
use crate::ConflictCounts;

/// Reports the conflicts that the author has not accepted. Those accepted cost no search, unless
/// the options ask for them.
pub(super) fn report(
    context: &SearchContext,
    causes: &mut Vec<Cause>,
    options: &Options,
    findings: &mut Vec<Finding>,
) {
    let found = context.table.conflict_counts();
    if let Some(expected) = options.expected.filter(|&expected| expected != found) {
        findings.push(wrong_count(expected, found, options));
    }
    let expected = options.expected.unwrap_or_default();
    let are_accepted = found.shift_reduce <= expected.shift_reduce
        && found.reduce_reduce <= expected.reduce_reduce;
    if are_accepted && !options.explain_expected {
        return;
    }
    let first = findings.len();

    let mut budget = Budget::new(options.effort);
    let explained = explain_first(context, causes, &mut budget);
    let cut_short = fix::for_causes(context, options.dialect, causes, explained, &mut budget.fixes);
    let shown = cut_short.len();

    for (cause, cut_short) in causes.iter_mut().zip(cut_short) {
        cause.finding = Some(findings.len());
        let finding = message::conflict(context.grammar, context.table, cause, options.dialect);
        let is_open = matches!(cause.trouble, Trouble::Undecided | Trouble::Unexplained);
        let lacks_fix = cause.fixes.iter().all(Fix::is_fork);
        findings.push(match (options.effort, lacks_fix) {
            (Effort::Quick, true) if cut_short || is_open => finding.help(
                "`rightmost check` on this file searches further for examples and fixes than a \
                 build can wait for",
            ),
            (Effort::Thorough, true) if cut_short => {
                finding.note("Some fixes were too costly to try.")
            }
            _ => finding,
        });
    }
    if let Some(next) = causes.get(shown) {
        let more = words::counted(causes.len() - shown, "more cause");
        let title = format!("the grammar has {more} of conflicts, beginning here");
        let finding = Finding::error(Place::Alternative(next.choices[0].reduce), title);
        findings.push(finding.help("`rightmost check` on this file lists them all"));
    }
    if are_accepted {
        findings[first..].iter_mut().for_each(|finding| finding.severity = Severity::Note);
    }
}

/// Explains as many causes as are to be shown, and returns their number. All that turn out to be
/// the algorithm's fault become one.
fn explain_first(context: &SearchContext, causes: &mut Vec<Cause>, budget: &mut Budget) -> usize {
    let mut unexplained = std::mem::take(causes).into_iter();
    let mut algorithm = None;
    while causes.len() < budget.causes
        && let Some(mut cause) = unexplained.next()
    {
        explain::explain(context, &mut cause, budget);
        let may_never_meet = matches!(cause.trouble, Trouble::Algorithm | Trouble::Unexplained);
        if may_never_meet && cause.choices.iter().all(|choice| choice.both_lose) {
            continue;
        }
        let next = causes.len();
        if cause.trouble == Trouble::Algorithm
            && let Some(first) = causes.get_mut(*algorithm.get_or_insert(next))
        {
            first.choices.append(&mut cause.choices);
        } else {
            causes.push(cause);
        }
    }
    let shown = causes.len();
    causes.extend(unexplained);
    shown
}

fn wrong_count(expected: ConflictCounts, found: ConflictCounts, options: &Options) -> Finding {
    let show = |counts: ConflictCounts| match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".into(),
        (sr, 0) => words::counted(sr, "shift/reduce conflict"),
        (0, rr) => words::counted(rr, "reduce/reduce conflict"),
        (sr, rr) => {
            format!("{sr} shift/reduce and {}", words::counted(rr, "reduce/reduce conflict"))
        }
    };
    let title = format!("expected {}, but the grammar has {}", show(expected), show(found));
    let advice = match options.dialect.expect(found) {
        Some(declaration) if found != ConflictCounts::default() => {
            format!("if that is as you intend, declare {declaration}")
        }
        _ => "remove the declaration".into(),
    };
    Finding::error(Place::ExpectedConflicts, title).help(advice)
}
