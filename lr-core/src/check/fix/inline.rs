//! Inlining the rules that end too early. What is never reduced needs no decision, so the parser
//! reads on until the alternatives differ.

use super::{Fix, Verifier};
use crate::check::{Cause, Step, words};
use crate::{Grammar, GrammarBuilder, Nonterminal, Role, Symbol};

/// No production is spelled out into more than this many.
const MAX_COPIES: usize = 64;

/// Inlines the rules of one side of the conflict, else of the other, else of both, else also
/// those that end at the same place around them.
pub(super) fn fix(trial: &Verifier, cause: &Cause) -> Option<Fix> {
    let grammar = trial.context.grammar;
    let mut sides = [Vec::new(), Vec::new()];
    for choice in &cause.choices {
        for (rules, item) in sides.iter_mut().zip(choice.items(grammar)) {
            if grammar.next_symbol(item).is_none() {
                rules.push(grammar.production(grammar.item_production(item)).lhs);
            }
        }
    }
    let both = sides.concat();
    let mut around = both.clone();
    for example in cause.examples.iter().flatten() {
        for step in example.steps.iter().skip_while(|&&step| step != Step::Choice).skip(1) {
            let Step::Reduce(id) = *step else { break };
            around.push(grammar.production(id).lhs);
        }
    }

    let [own, rivals] = sides;
    let mut tried = vec![Vec::new()];
    [own, rivals, both, around].into_iter().find_map(|mut rules| {
        rules.sort_unstable();
        rules.dedup();
        rules.retain(|&rule| can_inline(grammar, rule));
        if tried.contains(&rules) || rules.len() > words::MAX_LISTED || !trial.is_affordable() {
            return None;
        }
        tried.push(rules.clone());
        let mut builder = trial.builder();
        for &rule in &rules {
            inline(&mut builder, rule)?;
        }
        let text =
            format!("{}, which puts the choice off until more is read", advice(trial, &rules));
        trial.verify(trial.fix(builder, text), cause)
    })
}

pub(super) fn advice(trial: &Verifier, rules: &[Nonterminal]) -> String {
    let grammar = trial.context.grammar;
    let names = words::list(rules.iter().map(|&rule| words::name(grammar, rule)).collect());
    let plural = if rules.len() == 1 { "" } else { "s" };
    if rules.iter().all(|&rule| grammar.name(rule).starts_with("$@")) {
        return format!("run the mid-rule action{plural} {names} at the end of the alternative");
    }
    trial.dialect.inline(&format!("the rule{plural} {names}"))
}

pub(super) fn can_inline(grammar: &Grammar, rule: Nonterminal) -> bool {
    grammar.role(rule) == Role::Rule && grammar.can_be_inlined(rule)
}

/// Puts a rule's alternatives in place of each use of it, unless it is recursive or too large.
pub(super) fn inline(builder: &mut GrammarBuilder, rule: Nonterminal) -> Option<()> {
    let (productions, symbol) = (builder.productions_mut(), Symbol::from(rule));
    let bodies: Vec<_> = productions.iter().filter(|it| it.lhs == rule).cloned().collect();
    if bodies.iter().any(|body| body.rhs.contains(&symbol)) {
        return None;
    }
    for host in std::mem::take(productions) {
        let (mut work, start) = (vec![host], productions.len());
        while let Some(host) = work.pop() {
            let Some(at) = host.rhs.iter().rposition(|&it| it == symbol) else {
                productions.push(host);
                continue;
            };
            if productions.len() - start > MAX_COPIES.max(bodies.len()) {
                return None;
            }
            for body in bodies.iter().rev() {
                let mut copy = host.clone();
                copy.rhs = [&host.rhs[..at], &body.rhs, &host.rhs[at + 1..]].concat().into();
                if host.rhs[at..].iter().all(|it| it.terminal().is_none()) {
                    copy.declared_precedence =
                        host.declared_precedence.or(body.declared_precedence);
                }
                work.push(copy);
            }
        }
    }
    Some(())
}
