//! Inlining rules. What is never reduced needs no decision, so the parser reads on until the
//! alternatives differ, and precedence sees the tokens that the rules held.

use super::apply::instances;
use super::candidate::{Candidate, Purpose};
use super::convention::Rank;
use super::{Change, Verifier, operators};
use crate::check::{Cause, Step, Trouble, words};
use crate::{Grammar, Nonterminal, Symbol};

/// Tries the rules that end at the conflict: one that takes part in all of it, then those of one
/// side, of the other and of both, and then also those that end at the same place around them.
/// It stops at the first set without a drawback.
pub(super) fn candidates(verifier: &Verifier, cause: &Cause) -> Vec<Candidate> {
    let grammar = verifier.context.grammar;
    let (mut sides, mut common) = ([Vec::new(), Vec::new()], None::<Vec<_>>);
    for choice in &cause.choices {
        let ended = choice.items(grammar).map(|item| {
            let rule = grammar.production(grammar.item_production(item)).lhs;
            grammar.next_symbol(item).is_none().then_some(rule)
        });
        sides.iter_mut().zip(ended).for_each(|(rules, rule)| rules.extend(rule));
        let common = common.get_or_insert_with(|| ended.into_iter().flatten().collect());
        common.retain(|&rule| ended.contains(&Some(rule)));
    }
    let both = sides.concat();
    let mut around = both.clone();
    for example in cause.examples.iter().flatten() {
        for step in example.steps.iter().skip_while(|&&step| step != Step::Choice).skip(1) {
            let Step::Reduce(id) = *step else { break };
            around.push(grammar.production(id).lhs);
        }
    }

    let is_ambiguous = cause.trouble == Trouble::Ambiguity;
    let purpose = if is_ambiguous { Purpose::ApplyLevels } else { Purpose::Postpone };
    let singles = common.into_iter().flatten().map(|rule| vec![rule]);
    let (mut found, mut tried) = (Vec::<Candidate>::new(), vec![Vec::new()]);
    for rules in singles.chain(sides).chain([both, around]) {
        let changes = changes(grammar, rules);
        if tried.contains(&changes) || changes.len() > words::MAX_LISTED {
            continue;
        }
        tried.push(changes.clone());
        found.extend(verifier.verify(changes, purpose, cause));
        if !found.iter().all(Candidate::has_drawback) {
            break;
        }
    }
    found
}

/// The rules that keep precedence from deciding a cause: those that hold an operator of one of its
/// alternatives, and those that only rename an operand.
pub(super) fn hiding_rules(grammar: &Grammar, cause: &Cause) -> Vec<Nonterminal> {
    let has_level = |&token: &_| grammar.terminal_precedence(token).is_some();
    let is_operator = |token: &_| has_level(token) || Rank::of_name(grammar, *token).is_some();
    let is_rival = |&rule: &Nonterminal| {
        cause.choices.iter().any(|it| grammar.production(it.rival.production(grammar)).lhs == rule)
    };
    let mut rules = Vec::new();
    let mut seen = vec![false; grammar.production_count()];
    for choice in &cause.choices {
        let productions = [choice.reduce, choice.rival.production(grammar)];
        for (id, other) in [productions, [productions[1], productions[0]]].map(|[a, b]| (a, b)) {
            let production = grammar.production(id);
            if let [operand @ Symbol::Nonterminal(_)] = *production.rhs
                && grammar.alternatives(production.lhs).len() == 1
                && operand == grammar.production(other).lhs.into()
            {
                rules.push(production.lhs);
            }
            if !std::mem::replace(&mut seen[id.index()], true)
                && production.declared_precedence.is_none()
            {
                let hidden = operators::hidden(grammar, id);
                // A rule of names, some of which are operators, is best left as it is.
                if hidden.tokens.iter().all(is_operator)
                    || hidden.rules.iter().any(is_rival)
                    || (production.rhs.len() == 2 && hidden.tokens.iter().any(has_level))
                {
                    rules.extend(hidden.rules);
                }
            }
        }
    }
    rules
}

/// The changes that inline those of the rules that can be, with one for each template.
pub(super) fn changes(grammar: &Grammar, mut rules: Vec<Nonterminal>) -> Vec<Change> {
    rules.sort_unstable();
    rules.dedup();
    let can_be_inlined = |&rule: &Nonterminal| {
        let is_recursive = |&id| grammar.production(id).rhs.contains(&rule.into());
        grammar.can_be_inlined(rule) && !grammar.alternatives(rule).iter().any(is_recursive)
    };
    let mut changes = Vec::new();
    for instances in rules.into_iter().map(|rule| instances(grammar, rule)) {
        let change = Change::Inline(instances[0]);
        if instances.iter().all(can_be_inlined) && !changes.contains(&change) {
            changes.push(change);
        }
    }
    changes
}
