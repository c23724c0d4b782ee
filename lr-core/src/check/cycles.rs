//! Rules that derive themselves, which gives some input endlessly many derivations.

use super::budget::Budget;
use super::explain::SearchContext;
use super::fix::{self, Verifier};
use super::{Cause, Finding, Options, Place, words};
use crate::digraph::components;
use crate::{Analysis, Grammar, Nonterminal, ProductionId, Role, Symbol};

/// By rule: a production that leads on round a cycle, and the rule that it leads to.
type Steps = Vec<Option<(ProductionId, Nonterminal)>>;

/// By rule, whether it derives itself.
pub(super) fn cyclic(grammar: &Grammar, analysis: &Analysis) -> Vec<bool> {
    steps(grammar, analysis).iter().map(Option::is_some).collect()
}

fn steps(grammar: &Grammar, analysis: &Analysis) -> Steps {
    // A rule leads to a symbol of its own production if all the others can be empty.
    let mut edges = vec![Vec::new(); grammar.nonterminal_count()];
    let mut labelled = Vec::new();
    for id in grammar.productions() {
        let production = grammar.production(id);
        let required =
            production.rhs.iter().filter(|&&it| !analysis.is_nullable(it)).take(2).count();
        for &symbol in &production.rhs {
            if let Symbol::Nonterminal(rule) = symbol
                && required == usize::from(!analysis.is_nullable(symbol))
            {
                edges[production.lhs.index()].push(rule.index() as u32);
                labelled.push((production.lhs.index(), id, rule));
            }
        }
    }

    let component = components(&edges);
    let mut steps = vec![None; edges.len()];
    for (from, id, to) in labelled {
        if component[from] == component[to.index()] {
            steps[from].get_or_insert((id, to));
        }
    }
    steps
}

/// Reports each cycle that following the first step of every rule runs into.
pub(super) fn report(
    context: &SearchContext,
    causes: &[Cause],
    options: &Options,
    findings: &mut Vec<Finding>,
) {
    let mut steps = steps(context.grammar, context.analysis);
    let mut budget = Budget::new(options.effort);
    let mut verifier = None;
    for mut rule in context.grammar.nonterminals() {
        let mut path = Vec::new();
        while let Some((id, next)) = steps[rule.index()].take() {
            path.push(id);
            rule = next;
        }
        let Some(start) = path.iter().position(|&id| context.grammar.production(id).lhs == rule)
        else {
            continue;
        };
        let cycle = &mut path[start..];
        let named = cycle.iter().position(|&id| words::is_named(context.grammar, id));
        cycle.rotate_left(named.unwrap_or(0));

        let mut fix = None;
        if let [id] = *cycle {
            let verifier =
                verifier.get_or_insert_with(|| Verifier::new(context, options.dialect, causes));
            context.meter.open(budget.fixes);
            fix = fix::for_cycle(verifier, id);
            context.meter.close(&mut budget.fixes);
        }
        let (finding, advice) = finding(context.grammar, cycle);
        findings.push(match fix {
            Some(fix) => finding.fix(&fix),
            None => finding.help(advice),
        });
    }
}

/// The error, and the advice to give if there is no fix.
fn finding(grammar: &Grammar, cycle: &[ProductionId]) -> (Finding, &'static str) {
    let rule = grammar.production(cycle[0]).lhs;
    let (name, place) = (words::name(grammar, rule), Place::Alternative(cycle[0]));
    if grammar.role(rule) == Role::Repetition {
        let rhs = &grammar.production(cycle[0]).rhs;
        let element = match **rhs {
            [_, element] => format!("{}, which", words::name(grammar, element)),
            _ => "something that".into(),
        };
        let finding = Finding::error(place, format!("this repeats {element} can be empty"));
        let note = "Empty elements fit anywhere, so the parser cannot tell how many there are.";
        return (finding.note(note), "make every element match at least one token");
    }

    let mut path: Vec<_> = cycle.iter().map(|&id| words::written(grammar, id)).collect();
    path.dedup();
    let has_empties = cycle.iter().any(|&id| grammar.production(id).rhs.len() > 1);
    let because = if has_empties { ", since the other symbols can be empty" } else { "" };
    let title = format!("{name} can consist of nothing but another {name}");
    let mut finding = Finding::error(place, title).note(format!(
        "That happens by way of {}{because}. It can happen any number of times over, so the same \
         input has endlessly many readings.",
        words::list(path)
    ));
    let named = cycle[1..].iter().filter(|&&id| words::is_named(grammar, id));
    for &id in named.take(words::MAX_LISTED) {
        let text = format!("the way back to {name} leads through here");
        finding = finding.label(Place::Alternative(id), text);
    }
    (finding, "remove a step of the cycle, or make it match at least one token")
}
