//! Finding the fixes of all causes, and making one cause of those that one fix removes.
//!
//! Conflicts are first grouped by the alternatives in them. A mistake can show at alternatives that
//! have nothing in common, though, and then only its fix tells that they belong together.

use super::candidate::{Candidate, Purpose};
use super::{Verifier, directive, select, wording};
use crate::Grammar;
use crate::check::budget::Allowance;
use crate::check::explain::SearchContext;
use crate::check::{Cause, Dialect, Trouble};

/// What came of the search for one cause's fixes.
#[derive(Default)]
struct Outcome {
    candidates: Vec<Candidate>,
    /// Whether it had candidates with different trees.
    is_choice: bool,
    is_cut_short: bool,
    /// The cause that it has become a part of.
    merged_into: Option<usize>,
}

impl Outcome {
    /// Whether it has no candidate that keeps the parser deterministic.
    fn has_only_fork(&self) -> bool {
        self.candidates.iter().all(|it| it.purpose == Purpose::Fork)
    }
}

/// Gives the first `shown` causes their fixes, and merges causes. For each of those that is left,
/// it returns whether its search ran out of steps.
pub(in crate::check) fn for_causes(
    context: &SearchContext,
    dialect: Dialect,
    causes: &mut Vec<Cause>,
    shown: usize,
    allowance: &mut Allowance,
) -> Vec<bool> {
    let grammar = context.grammar;
    let mut outcomes: Vec<_> = causes.iter().map(|_| Outcome::default()).collect();
    let verifier = Verifier::new(context, dialect, causes);
    for index in 0..shown {
        if outcomes[index].merged_into.is_some() {
            continue;
        }
        context.meter.open(*allowance);
        let candidates = select::candidates(&verifier, &causes[index]);
        context.meter.close(allowance);
        let is_choice = candidates.iter().filter(|it| it.delayed.is_empty()).count() > 1;
        let is_cut_short = verifier.cut_short.take();
        outcomes[index] = Outcome { candidates, is_choice, is_cut_short, merged_into: None };
        // A fix without a drawback is as good as any that the other causes could have.
        if outcomes[index].candidates.first().is_some_and(|it| !it.has_drawback()) {
            absorb(grammar, causes, &mut outcomes, index, index + 1);
        }
    }
    for index in 0..shown {
        absorb(grammar, causes, &mut outcomes, index, shown);
    }
    if dialect == Dialect::Macro {
        add_forks(&verifier, &mut outcomes, shown, allowance);
    }
    drop_repeated(&mut outcomes[..shown]);

    for (index, outcome) in outcomes.iter().enumerate() {
        if let Some(leader) = outcome.merged_into {
            let mut choices = std::mem::take(&mut causes[index].choices);
            causes[leader].choices.append(&mut choices);
        }
    }
    let mut cut_short = Vec::new();
    for (cause, outcome) in causes.iter_mut().zip(outcomes).take(shown) {
        if outcome.merged_into.is_none() {
            let word =
                |candidate| wording::fix(grammar, dialect, cause, candidate, outcome.is_choice);
            cause.fixes = outcome.candidates.into_iter().map(word).collect();
            cut_short.push(outcome.is_cut_short);
        }
    }
    causes.retain(|cause| !cause.choices.is_empty());
    cut_short
}

/// Gives a `#[fork]` to each cause that more lookahead would settle. That is done last, so that it
/// takes no steps from a deterministic fix, and keeps no causes apart that such a fix unites.
fn add_forks(
    verifier: &Verifier,
    outcomes: &mut [Outcome],
    shown: usize,
    allowance: &mut Allowance,
) {
    let Verifier { context, causes, .. } = *verifier;
    for index in (0..shown).filter(|&index| causes[index].trouble.is_lookahead()) {
        let parts: Vec<_> = parts(outcomes, index).into_iter().map(|it| &causes[it]).collect();
        if outcomes[index].merged_into.is_some()
            || parts.iter().any(|part| part.trouble == Trouble::Ambiguity)
        {
            continue;
        }
        let choices = parts.iter().flat_map(|part| part.choices.clone()).collect();
        context.meter.open(*allowance);
        let fork = directive::fork(verifier, &Cause { choices, ..causes[index].clone() });
        context.meter.close(allowance);
        outcomes[index].is_cut_short |= verifier.cut_short.take() && fork.is_none();
        outcomes[index].candidates.extend(fork);
        if outcomes[index].has_only_fork() {
            absorb(context.grammar, causes, outcomes, index, shown);
        }
    }
}

/// A cause, and then those that have been merged into it.
fn parts(outcomes: &[Outcome], leader: usize) -> Vec<usize> {
    let merged = (0..outcomes.len()).filter(|&it| outcomes[it].merged_into == Some(leader));
    std::iter::once(leader).chain(merged).collect()
}

/// Merges into a cause the others that its best fix removes, unless that would take a better fix
/// or a real choice from the author. Those before `searched` have had their own search.
fn absorb(
    grammar: &Grammar,
    causes: &[Cause],
    outcomes: &mut [Outcome],
    leader: usize,
    searched: usize,
) {
    for index in (0..causes.len()).filter(|&index| index != leader) {
        let (own, other) = (&outcomes[leader], &outcomes[index]);
        let Some(best) = own.candidates.first() else { return };
        if other.merged_into.is_some() || !best.removes(grammar, &causes[index]) {
            continue;
        }
        let parts = parts(outcomes, index);
        let removes =
            |candidate: &Candidate| parts.iter().all(|&it| candidate.removes(grammar, &causes[it]));
        let all_remove = || own.candidates.iter().all(removes);
        let is_merged = match other.candidates.first() {
            _ if best.purpose == Purpose::Fork => {
                causes[index].trouble.is_lookahead() && other.has_only_fork() && removes(best)
            }
            Some(rival) if rival.changes == best.changes => true,
            Some(rival) => best.drawbacks() <= rival.drawbacks() && all_remove(),
            None if index < searched => removes(best),
            None => all_remove(),
        };
        if is_merged {
            outcomes[leader].candidates.retain(removes);
            outcomes[index].candidates.clear();
            parts.iter().for_each(|&part| outcomes[part].merged_into = Some(leader));
        }
    }
}

/// Leaves a fix that several causes have with the one that it is best for, or else with the first.
fn drop_repeated(outcomes: &mut [Outcome]) {
    let best = outcomes.iter().filter_map(|outcome| outcome.candidates.first());
    let mut offered: Vec<_> = best.map(|candidate| candidate.changes.clone()).collect();
    for outcome in outcomes {
        let mut is_first = true;
        outcome.candidates.retain(|candidate| {
            let is_new = !offered.contains(&candidate.changes);
            offered.extend(is_new.then(|| candidate.changes.clone()));
            std::mem::take(&mut is_first) || is_new
        });
    }
}
