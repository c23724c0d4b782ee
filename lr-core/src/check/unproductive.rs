//! Rules that derive no sentence.
//!
//! One such rule spoils all that depend on it, so only the root of the trouble is reported: a
//! group of rules that need each other, and no other rule that is unproductive.

use super::{Finding, Place, words};
use crate::digraph::components;
use crate::{Analysis, Grammar, Role};

pub(super) fn report(grammar: &Grammar, analysis: &Analysis, findings: &mut Vec<Finding>) {
    let unproductive: Vec<_> =
        grammar.nonterminals().filter(|&it| !analysis.is_productive(it)).collect();
    let mut needs = vec![Vec::new(); grammar.nonterminal_count()];
    for &rule in &unproductive {
        for &id in grammar.alternatives(rule) {
            let used = grammar.production(id).rhs.iter().filter_map(|symbol| symbol.nonterminal());
            needs[rule.index()]
                .extend(used.filter(|&it| !analysis.is_productive(it)).map(|it| it.index() as u32));
        }
    }

    let component = components(&needs);
    let mut groups = vec![Some(Vec::new()); needs.len()];
    for &rule in &unproductive {
        let own = component[rule.index()];
        if needs[rule.index()].iter().any(|&other| component[other as usize] != own) {
            groups[own] = None;
        } else if let (Some(group), Role::Rule | Role::Instance) =
            (&mut groups[own], grammar.role(rule))
        {
            group.push(rule);
        }
    }

    for &rule in &unproductive {
        let Some(group) = &groups[component[rule.index()]] else { continue };
        if group.first() != Some(&rule) {
            continue;
        }
        let name = words::name(grammar, rule);
        let all = words::list(group.iter().map(|&it| words::name(grammar, it)).collect());
        let (note, advice) = match group.len() {
            _ if grammar.alternatives(rule).is_empty() => {
                ("It has no alternatives.".into(), "add one")
            }
            1 => (
                format!("Every alternative of {name} needs another {name}."),
                "add one that does not",
            ),
            _ => (
                format!("Every alternative of {all} needs one of them again."),
                "add one that does not",
            ),
        };
        let title = format!("{name} can never be complete, so no input matches it");
        findings.push(Finding::error(Place::Rule(rule), title).note(note).help(advice));
    }
}
