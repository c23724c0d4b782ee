//! Warnings: parts of a grammar that have no effect. Each takes one pass over grammar or table.

use super::cause::alternative;
use super::frontier::Interner;
use super::{Dialect, Finding, Lint, Place, words};
use crate::{
    Action, Analysis, Decision, Grammar, ParseTable, ProductionId, Role, Symbol, Terminal, Verdict,
};

pub(super) fn unreachable_rules(
    grammar: &Grammar,
    analysis: &Analysis,
    findings: &mut Vec<Finding>,
) {
    for rule in grammar.nonterminals() {
        if !analysis.is_reachable(rule) && grammar.role(rule) == Role::Rule {
            let title = format!("the rule {} is never used", words::name(grammar, rule));
            let entries = grammar.entries().iter().map(|&it| words::name(grammar, it)).collect();
            let note = format!("Parsing starts at {}, and never gets here.", words::list(entries));
            findings
                .push(Finding::warning(Lint::UnreachableRule, Place::Rule(rule), title).note(note));
        }
    }
}

/// Returns, by token, whether some production has it. The base of a `guarded` token needs none.
pub(super) fn unused_tokens(
    grammar: &Grammar,
    guarded: &[(Terminal, Terminal)],
    findings: &mut Vec<Finding>,
) -> Vec<bool> {
    let mut used = vec![false; grammar.terminal_count()];
    let mut named_levels = Interner::default();
    for id in grammar.productions() {
        let production = grammar.production(id);
        for &symbol in &production.rhs {
            if let Symbol::Terminal(token) = symbol {
                used[token.index()] = true;
            }
        }
        if let Some(precedence) = production.declared_precedence {
            named_levels.intern(&[precedence.level]);
        }
    }
    for token in grammar.terminals().skip(1) {
        // In yacc, the name of a level is a token too.
        let is_level =
            grammar.terminal_precedence(token).is_some_and(|it| named_levels.contains(&[it.level]));
        if !used[token.index()]
            && !is_level
            && Some(token) != grammar.error_terminal()
            && guarded.iter().all(|&(_, base)| base != token)
        {
            let title = format!("the token {} is never used", words::name(grammar, token));
            let note = "No rule has it, so it is a syntax error wherever it appears.";
            findings
                .push(Finding::warning(Lint::UnusedToken, Place::Token(token), title).note(note));
        }
    }
    used
}

/// Attributes whose directives take part in no decision, in any production that they reach.
pub(super) fn useless_directives(
    grammar: &Grammar,
    table: &ParseTable,
    findings: &mut Vec<Finding>,
) {
    let mut seen = Interner::default();
    for id in table.resolutions().iter().filter_map(|it| it.directive) {
        seen.intern(&[id]);
    }
    let mut forking = Vec::new();
    for conflict in table.marked_conflicts() {
        forking.extend(conflict.reductions.iter().map(|&id| (id, conflict.terminal)));
    }
    // A `#[fork]` also keeps its alternative alive where `nonassoc` ends all the others.
    for resolution in table.resolutions().iter().filter(|it| it.verdict == Verdict::Error) {
        if let Action::Reduce(id) = table.action(resolution.state, resolution.terminal) {
            forking.push((id, resolution.terminal));
        }
    }
    let directives = forking.into_iter().filter_map(|(id, token)| grammar.directive(id, token));
    for directive in directives.filter(|it| it.decision == Decision::Fork) {
        seen.intern(&[directive.id]);
    }

    for id in grammar.productions() {
        for directive in &grammar.production(id).directives {
            if seen.len() == seen.intern(&[directive.id]) {
                let (name, written) = (directive.decision.name(), words::written(grammar, id));
                let is_fork = directive.decision == Decision::Fork;
                let fault = if is_fork { "marks no conflict" } else { "decides nothing" };
                let title = format!("the `#[{name}]` of {written} {fault}");
                let note = "The rules leave no choice for it to settle, so it can be removed.";
                let place = Place::Directive(directive.id);
                findings.push(Finding::warning(Lint::UselessAttribute, place, title).note(note));
            }
        }
    }
}

/// A `#![fork]` in a grammar that is deterministic without it.
pub(super) fn useless_fork_option(
    grammar: &Grammar,
    table: &ParseTable,
    dialect: Dialect,
    findings: &mut Vec<Finding>,
) {
    // In a yacc file, `%glr-parser` also chooses the code that Bison writes.
    if dialect == Dialect::Macro
        && grammar.forks_everywhere()
        && table.marked_conflicts().next().is_none()
    {
        let title = "`#![fork]` marks no conflict";
        let note = "Without it the parser is the same, and any new conflict is reported.";
        findings.push(
            Finding::warning(Lint::UselessAttribute, Place::ForkEverywhere, title).note(note),
        );
    }
}

/// Levels on the `used` tokens, and on alternatives, that take part in no decision.
pub(super) fn useless_precedence(
    grammar: &Grammar,
    table: &ParseTable,
    used: &[bool],
    findings: &mut Vec<Finding>,
) {
    let mut decides = vec![false; grammar.terminal_count()];
    let (mut alternatives, mut named_levels) = (Interner::default(), Interner::default());
    let mut is_seen = vec![false; grammar.production_count()];
    for resolution in table.resolutions().iter().filter(|it| it.directive.is_none()) {
        decides[resolution.terminal.index()] = true;
        if std::mem::replace(&mut is_seen[resolution.production.index()], true) {
            continue;
        }
        let production = grammar.production(resolution.production);
        if let Some(precedence) = production.declared_precedence {
            alternatives.intern(&[alternative(grammar, resolution.production)]);
            named_levels.intern(&[precedence.level]);
        } else if let Some(last) = production.rhs.iter().rev().find_map(|it| it.terminal()) {
            decides[last.index()] = true;
        }
    }

    let mut warn = |place, what: String| {
        let title = format!("the precedence of {what} decides nothing");
        let note = "The rules leave no choice for it to settle, so it can be removed.";
        findings.push(Finding::warning(Lint::UselessPrecedence, place, title).note(note));
    };
    for token in grammar.terminals().filter(|it| used[it.index()] && !decides[it.index()]) {
        if grammar.terminal_precedence(token).is_some_and(|it| !named_levels.contains(&[it.level]))
        {
            warn(Place::TokenPrecedence(token), words::name(grammar, token));
        }
    }
    for id in grammar.productions() {
        if grammar.production(id).declared_precedence.is_some()
            && is_first(&mut alternatives, grammar, id)
        {
            warn(Place::ProductionPrecedence(id), words::written(grammar, id));
        }
    }
}

/// Alternatives that lose every conflict they are in, or that only such a loser leads to.
pub(super) fn never_reduced(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &ParseTable,
    findings: &mut Vec<Finding>,
) {
    let mut is_reduced = vec![false; grammar.production_count()];
    for state in table.automaton().state_ids() {
        for reduction in table.reductions(state) {
            is_reduced[reduction.production.index()] = true;
        }
    }
    for id in table.forks().iter().flat_map(|fork| &fork.reductions) {
        is_reduced[id.index()] = true;
    }
    let rules = || grammar.productions().take(grammar.rule_count());
    let mut alternatives = Interner::default();
    for id in rules().filter(|id| is_reduced[id.index()]) {
        alternatives.intern(&[alternative(grammar, id)]);
    }

    for id in rules().filter(|id| !is_reduced[id.index()]) {
        if analysis.is_reachable(grammar.production(id).lhs)
            && is_first(&mut alternatives, grammar, id)
        {
            let title = format!("the alternative {} never matches", words::written(grammar, id));
            let reason = match winner(table, id) {
                Some((token, Action::Shift(_))) => {
                    format!("before {}, the parser reads on instead", words::name(grammar, token))
                }
                Some((_, Action::Reduce(other))) => {
                    format!("{} wins", words::written(grammar, other))
                }
                _ => "the parser never gets to its end".into(),
            };
            let note = format!(
                "Precedence, an attribute or an expected conflict always decides against it: {reason}."
            );
            findings.push(
                Finding::warning(Lint::NeverReduced, Place::Alternative(id), title).note(note),
            );
        }
    }
}

/// A token on which the production could be reduced, and what the table does instead.
fn winner(table: &ParseTable, id: ProductionId) -> Option<(Terminal, Action)> {
    let conflict = table.conflicts().iter().find(|it| it.reductions.contains(&id));
    let resolution = table.resolutions().iter().find(|it| it.production == id);
    // Another production's `#[reduce]` leaves no record of those that it wins over.
    let outranked = || {
        table.resolutions().iter().map(|it| (it.state, it.terminal)).find(|&(state, token)| {
            let mut reductions = table.automaton().state(state).reductions.iter();
            reductions.any(|it| it.production == id && it.lookahead.contains(token))
        })
    };
    let (state, token) = conflict
        .map(|it| (it.state, it.terminal))
        .or(resolution.map(|it| (it.state, it.terminal)))
        .or_else(outranked)?;
    Some((token, table.action(state, token)))
}

/// Adds a production's alternative to a set, and returns whether it is new there.
fn is_first(alternatives: &mut Interner, grammar: &Grammar, id: ProductionId) -> bool {
    alternatives.len() == alternatives.intern(&[alternative(grammar, id)])
}
