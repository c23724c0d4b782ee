//! Removing an alternative that matches nothing that the rest of its rule does not.

use super::apply::written_with;
use super::candidate::{Candidate, Purpose};
use super::{Change, Verifier};
use crate::check::cause::alternative;
use crate::check::{Cause, Rival, Step, words};
use crate::{Grammar, ProductionId};

pub(super) fn candidate(verifier: &Verifier, cause: &Cause) -> Option<Candidate> {
    let grammar = verifier.context.grammar;
    let excerpts = cause.examples.as_ref()?.each_ref().map(|example| example.excerpt(grammar));

    // If one derivation is a single production, the other shows how to do without it.
    let derived = [(1, 0), (0, 1)].map(|(own, other)| {
        let (&root, rest) = excerpts[own].split_last()?;
        let Step::Reduce(id) = root else { return None };
        let is_single = !rest.iter().any(|step| matches!(step, Step::Reduce(_)));
        (is_single && !excerpts[other].contains(&root)).then_some(id)
    });
    let choice = &cause.choices[0];
    let suspects = [choice.rival.production(grammar), choice.reduce];

    let id = suspects.into_iter().chain(derived.into_iter().flatten()).find(|&id| {
        let is_covered = |it| derived.contains(&Some(it)) || has_twin(grammar, it);
        words::is_named(grammar, id) && written_with(grammar, id).into_iter().all(is_covered)
    })?;
    let [a, b] = suspects.map(|id| words::written(grammar, id));
    let is_duplicate = a == b && a == words::written(grammar, id);
    let purpose = if is_duplicate { Purpose::RemoveDuplicate } else { Purpose::RemoveCovered };
    let candidate = verifier.verify(vec![Change::RemoveAlternative(id)], purpose, cause)?;

    // An alternative that has an action, or that the table favours, may well be meant to match.
    let favoured = usize::from(matches!(choice.rival, Rival::Shift(_)));
    let is_guess =
        grammar.production(id).has_action || excerpts[favoured].contains(&Step::Reduce(id));
    candidate.loss.is_none().then_some(Candidate { is_guess, ..candidate })
}

/// Whether another alternative of the rule has the same symbols.
fn has_twin(grammar: &Grammar, id: ProductionId) -> bool {
    let production = grammar.production(id);
    grammar.alternatives(production.lhs).iter().any(|&other| {
        grammar.production(other).rhs == production.rhs
            && alternative(grammar, other) != alternative(grammar, id)
    })
}
