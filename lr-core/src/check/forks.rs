//! The warning `ambiguous_fork`: an input that the parser would refuse as ambiguous.
//!
//! Forks are grouped and searched as conflicts are. Two readings count only if `#[prefer]` leaves
//! them tied and the interpreter refuses their sentence, since a third may win over both.

use super::budget::Budget;
use super::cause::{self, alternative};
use super::explain::{self, SearchContext};
use super::frontier::Interner;
use super::{Cause, Dialect, Example, Finding, Lint, Options, Place, Step, message, words};
use crate::prefer::{self, Score};
use crate::{ForkingInterpreter, Grammar, ParseFailure, ProductionId};

/// Warns once of each pair of alternatives that is found to tie.
pub(super) fn ambiguities(context: &SearchContext, options: &Options, findings: &mut Vec<Finding>) {
    if options.allow_ambiguous_forks || context.table.forks().is_empty() {
        return;
    }
    let (grammar, meter) = (context.grammar, &context.meter);
    let mut budget = Budget::new(options.effort);
    let mut reported = Interner::default();
    let key = |tied: [ProductionId; 2]| {
        let [a, b] = tied.map(|id| alternative(grammar, id));
        [a.min(b), a.max(b)]
    };

    let mut causes = cause::causes(context, context.table.forks()).into_iter();
    while reported.len() < budget.causes
        && let Some(mut cause) = causes.next()
    {
        // A sound fork can take all the steps that it is given, and most ambiguities take few.
        meter.open(budget.ambiguity.share(causes.len() + 1));
        explain::find_ambiguity(context, &mut cause, &|examples| {
            examples.iter().all(|example| example.obeys_precedence)
                && tie(grammar, examples).is_some()
                && is_refused(context, &examples[0])
        });
        meter.close(&mut budget.ambiguity);

        if let Some(tied) = cause.examples.as_ref().and_then(|examples| tie(grammar, examples))
            && reported.len() == reported.intern(&key(tied))
        {
            findings.push(warning(context, &cause, tied, options.dialect));
        }
    }
}

/// The production of each reading where the two meet, if `#[prefer]` chooses neither.
fn tie(grammar: &Grammar, examples: &[Example; 2]) -> Option<[ProductionId; 2]> {
    let [(a, first), (b, second)] = [root(grammar, &examples[0])?, root(grammar, &examples[1])?];
    prefer::choose(&[first, second])?.tie.map(|_| [a, b])
}

/// The phrase at which a reading meets the other. Its leaves are in both, so they count for nothing.
fn root(grammar: &Grammar, example: &Example) -> Option<(ProductionId, Score)> {
    let (mut totals, mut last) = (Vec::new(), None);
    for &step in example.core() {
        match step {
            Step::Leaf(_) => totals.push(0),
            Step::Choice => {}
            Step::Reduce(id) => {
                let start = totals.len() - grammar.production(id).rhs.len();
                let score = Score::new(grammar, id, totals.drain(start..));
                totals.push(score.total());
                last = Some((id, score));
            }
        }
    }
    last
}

/// Whether the parser finds the example's sentence ambiguous. It does not when out of steps.
fn is_refused(context: &SearchContext, example: &Example) -> bool {
    let SearchContext { grammar, table, meter, .. } = context;
    let length = example.sentence.len();
    meter.spend(length.saturating_mul(400 + 10 * length));
    if meter.is_spent() {
        return false;
    }
    let outcome = ForkingInterpreter::new(grammar, table, example.entry).parse(&example.sentence);
    if let Err(ParseFailure::TooManyReadings(_)) = outcome {
        meter.spend(usize::MAX);
    }
    matches!(outcome, Err(ParseFailure::Ambiguous(_)))
}

fn warning(
    context: &SearchContext,
    cause: &Cause,
    [a, b]: [ProductionId; 2],
    dialect: Dialect,
) -> Finding {
    let (grammar, prefer) = (context.grammar, dialect.preference());
    let [first, second] = [a, b].map(|id| words::written(grammar, id));
    let title = format!("a fork leaves two readings, and no {prefer} decides between them");
    let finding = Finding::warning(Lint::AmbiguousFork, Place::Alternative(a), title);
    let finding = message::readings(grammar, context.table, cause)
        .into_iter()
        .fold(finding, Finding::note)
        .note("Parsing such an input is an error.");

    if message::is_one_place(grammar, a, b) {
        finding.help(format!(
            "both readings make {first}, so settle the conflict in place of forking, or give a \
             higher {prefer} to an alternative that only one of them has inside"
        ))
    } else {
        finding
            .label(Place::Alternative(b), "the other reading uses this alternative")
            .help(format!("give a higher {prefer} to either {first} or {second}"))
    }
}
