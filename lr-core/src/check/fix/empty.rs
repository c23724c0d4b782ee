//! Mending a production by which its rule derives itself, which mostly comes of repeating
//! something that can be empty.

use super::apply::written_with;
use super::{Change, Fix, Verifier, wording};
use crate::check::{cycles, words};
use crate::{Analysis, Grammar, Nonterminal, ProductionId, Role, Symbol};

/// A change that keeps the language, after which the rule has no cycle and no conflict.
pub(in crate::check) fn for_cycle(verifier: &Verifier, id: ProductionId) -> Option<Fix> {
    let grammar = verifier.context.grammar;
    let production = grammar.production(id);
    let list = production.lhs;
    let others: Vec<_> = production.rhs.iter().filter(|&&it| it != list.into()).collect();
    let changes = match (grammar.role(list), &others[..]) {
        (Role::Repetition, []) => {
            vec![Change::ReplaceRepetition {
                list,
                element: wording::element(grammar, list, false),
            }]
        }
        (_, []) if production.rhs.len() == 1 && written_with(grammar, id).len() == 1 => {
            vec![Change::RemoveAlternative(id)]
        }
        (_, &[&Symbol::Nonterminal(element)]) => without_empty(grammar, list, element)?,
        _ => return None,
    };

    let mut gone = Vec::new();
    for choice in verifier.causes.iter().flat_map(|cause| &cause.choices) {
        let productions = [choice.reduce, choice.rival.production(grammar)];
        if productions.iter().any(|&id| grammar.production(id).lhs == list) {
            gone.push(choice.clone());
        }
    }
    let rebuilt = verifier.rebuild(&changes).filter(|it| verifier.is_sound(it, &gone))?;
    let changed = &rebuilt.changed.grammar;
    let analysis = Analysis::new(changed);
    // A list that is written as a rule must still be able to be empty.
    let loses_empty = !others.is_empty()
        && grammar.role(list) != Role::Repetition
        && !analysis.is_nullable(list.into());
    let is_mended = !loses_empty && !cycles::cyclic(changed, &analysis)[list.index()];
    is_mended.then(|| wording::plain_fix(grammar, verifier.dialect, changes, rebuilt))
}

/// Removes the empty alternative of an element that only this list uses.
fn without_empty(
    grammar: &Grammar,
    list: Nonterminal,
    element: Nonterminal,
) -> Option<Vec<Change>> {
    let mut productions = grammar.productions().map(|id| grammar.production(id));
    let empty =
        *grammar.alternatives(element).iter().find(|&&id| grammar.production(id).rhs.is_empty())?;
    if productions.any(|it| it.lhs != list && it.rhs.contains(&element.into()))
        || !words::is_named(grammar, empty)
        || written_with(grammar, empty).len() > 1
    {
        return None;
    }
    let mut changes = vec![Change::RemoveAlternative(empty)];
    if grammar.role(list) == Role::Repetition {
        changes.push(Change::ReplaceRepetition { list, element: grammar.name(element).into() });
    }
    Some(changes)
}
