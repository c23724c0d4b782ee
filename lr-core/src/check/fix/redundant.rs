//! Removing an alternative that matches nothing that the rest of its rule does not.

use super::{Fix, Verifier};
use crate::check::cause::alternative;
use crate::check::{Cause, Step, words};
use crate::{Grammar, ProductionId};

pub(super) fn fix(trial: &Verifier, cause: &Cause) -> Option<Fix> {
    let grammar = trial.context.grammar;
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
        words::is_named(grammar, id) && siblings(grammar, id).all(is_covered)
    })?;
    let written = words::written(grammar, id);
    let [a, b] = suspects.map(|id| words::written(grammar, id));
    let text = if a == written && b == written {
        format!("remove one of the identical alternatives {written}")
    } else {
        format!("remove the alternative {written}, since the other reading covers all its input")
    };
    trial.is_affordable().then(|| trial.verify(without(trial, id, text), cause))?
}

/// The grammar without the alternative that a production comes from.
pub(super) fn without(trial: &Verifier, id: ProductionId, text: String) -> Fix {
    let gone: Vec<_> = siblings(trial.context.grammar, id).collect();
    let mut builder = trial.builder();
    for id in gone.iter().rev() {
        builder.productions_mut().remove(id.index());
    }
    trial.fix(builder, text)
}

/// The productions of a rule that come from the same alternative as this one, itself included.
pub(super) fn siblings(grammar: &Grammar, id: ProductionId) -> impl Iterator<Item = ProductionId> {
    let all = grammar.alternatives(grammar.production(id).lhs).iter().copied();
    all.filter(move |&other| alternative(grammar, other) == alternative(grammar, id))
}

/// Whether another alternative of the rule has the same symbols.
fn has_twin(grammar: &Grammar, id: ProductionId) -> bool {
    let production = grammar.production(id);
    grammar.alternatives(production.lhs).iter().any(|&other| {
        grammar.production(other).rhs == production.rhs
            && alternative(grammar, other) != alternative(grammar, id)
    })
}
