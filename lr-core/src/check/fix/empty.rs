//! Mending a production by which its rule derives itself, which mostly comes of repeating
//! something that can be empty.

use super::{Fix, Verifier, redundant};
use crate::check::{cycles, words};
use crate::{Analysis, Nonterminal, ProductionId, Role, Symbol};

/// A change that keeps the language, after which the rule has no cycle and no conflict.
pub(in crate::check) fn for_cycle(trial: &Verifier, id: ProductionId) -> Option<Fix> {
    let grammar = trial.context.grammar;
    let production = grammar.production(id);
    let list = production.lhs;
    let others: Vec<_> = production.rhs.iter().filter(|&&it| it != list.into()).collect();
    let fix = match (grammar.role(list), &others[..]) {
        _ if !trial.is_affordable() => return None,
        (Role::Repetition, []) => without_option(trial, list),
        (_, []) if production.rhs.len() == 1 && redundant::siblings(grammar, id).count() == 1 => {
            let text = format!("remove the alternative {}", words::written(grammar, id));
            redundant::without(trial, id, text)
        }
        (_, &[&Symbol::Nonterminal(element)]) => without_empty(trial, list, element)?,
        _ => return None,
    };

    let mut gone = Vec::new();
    for choice in trial.causes.iter().flat_map(|cause| &cause.choices) {
        let productions = [choice.reduce, choice.rival.production(grammar)];
        if productions.iter().any(|&id| grammar.production(id).lhs == list) {
            gone.push(choice.clone());
        }
    }
    trial.rebuild(&fix, &gone)?;
    let is_cyclic = cycles::cyclic(&fix.grammar, &Analysis::new(&fix.grammar))[list.index()];
    (!is_cyclic).then_some(fix)
}

/// `X*` for `(X?)*`.
fn without_option(trial: &Verifier, list: Nonterminal) -> Fix {
    let grammar = trial.context.grammar;
    let bodies = grammar.alternatives(list).iter().map(|&id| &*grammar.production(id).rhs);
    let elements: Vec<_> =
        bodies.filter(|rhs| rhs.first().is_some_and(|&first| first != list.into())).collect();
    let shown: Vec<_> = elements.iter().map(|rhs| grammar.show_symbols(rhs)).collect();
    let text = match elements[..] {
        [[_]] => format!("write `{}*` in its place", shown[0]),
        _ => format!("write `({})*` in its place", shown.join(" | ")),
    };
    starred(trial, list, list, text)
}

/// The grammar without the empty alternative of an element that only this list uses.
fn without_empty(trial: &Verifier, list: Nonterminal, element: Nonterminal) -> Option<Fix> {
    let grammar = trial.context.grammar;
    let mut productions = grammar.productions().map(|id| grammar.production(id));
    let empty =
        *grammar.alternatives(element).iter().find(|&&id| grammar.production(id).rhs.is_empty())?;
    if productions.any(|it| it.lhs != list && it.rhs.contains(&element.into()))
        || !words::is_named(grammar, empty)
        || redundant::siblings(grammar, empty).count() > 1
    {
        return None;
    }
    let text = format!("remove the alternative {}", words::written(grammar, empty));
    if grammar.role(list) == Role::Repetition {
        let text = format!("{text}, and repeat the rest as `{}*`", grammar.name(element));
        return Some(starred(trial, list, element, text));
    }
    let fix = redundant::without(trial, empty, text);
    Analysis::new(&fix.grammar).is_nullable(list.into()).then_some(fix)
}

/// The grammar in which `rule` is never empty, and the repetition is optional instead.
fn starred(trial: &Verifier, list: Nonterminal, rule: Nonterminal, text: String) -> Fix {
    let mut builder = trial.builder();
    let productions = builder.productions_mut();
    productions.retain(|it| it.lhs != rule || !(it.rhs.is_empty() || *it.rhs == [rule.into()]));
    for index in 0..productions.len() {
        let mut shorter = productions[index].clone();
        if shorter.lhs != list && shorter.rhs.contains(&list.into()) {
            shorter.rhs = shorter.rhs.iter().copied().filter(|&it| it != list.into()).collect();
            if !productions.contains(&shorter) {
                productions.push(shorter);
            }
        }
    }
    trial.fix(builder, text)
}
