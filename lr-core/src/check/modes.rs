//! What the lexer can never read, since it is in the wrong mode.

use super::{Finding, Lint, Place, words};
use crate::Grammar;
use crate::lexer::{Context, Effect, Lexer, MAIN, Spec};

pub(super) fn unused(grammar: &Grammar, spec: &Spec, lexer: &Lexer, findings: &mut Vec<Finding>) {
    let context = lexer.context();
    let entered = entered(lexer, true);
    let mut is_used = vec![false; context.modes.len()];
    entered.iter().flat_map(|&mode| context.lineage(mode)).for_each(|it| is_used[it] = true);
    if !is_used.contains(&false) {
        return;
    }
    for (index, mode) in context.modes.iter().enumerate().filter(|&(index, _)| !is_used[index]) {
        let name = &mode.name;
        let title = format!("the mode `{name}` is never entered");
        findings.push(Finding::warning(Lint::UnusedMode, Place::Mode(index), title).help(format!(
            "put `#[push({name})]` or `#[switch({name})]` on a token that the lexer can read"
        )));
    }

    let mut is_settled = vec![false; grammar.terminal_count()];
    let live = entered.iter().flat_map(|&mode| lexer.rules_of(mode));
    let inserted = context.insertions.iter().map(|&(_, token)| token);
    for token in live.filter_map(|&rule| spec.rules[rule].terminal).chain(inserted) {
        is_settled[token.index()] = true;
    }
    for (index, rule) in spec.rules.iter().enumerate() {
        if let Some(token) = rule.terminal
            && !std::mem::replace(&mut is_settled[token.index()], true)
        {
            let title = format!("the token {} is never produced", words::name(grammar, token));
            let warning = Finding::warning(Lint::UnusedMode, Place::Pattern(index), title);
            findings.push(warning.note("No mode that the lexer enters has it."));
        }
    }
}

/// An error for each bracket of the layout that is never read where it would count.
pub(super) fn lost_brackets(
    grammar: &Grammar,
    spec: &Spec,
    lexer: &Lexer,
    findings: &mut Vec<Finding>,
) {
    let context = lexer.context();
    let Some(layout) = &context.layout else { return };
    let outermost = entered(lexer, false);
    let (mut can_open, mut can_close) = (grammar.empty_set(), grammar.empty_set());
    for mode in 0..context.modes.len() {
        for &rule in lexer.rules_of(mode) {
            let Some(token) = spec.rules[rule].terminal else { continue };
            if outermost.contains(&mode) {
                can_open.insert(token);
                can_close.insert(token);
            } else if context.placement(rule).effect == Some(Effect::Pop) {
                can_close.insert(token);
            }
        }
    }
    for &(open, close) in &layout.brackets {
        // Inserting it also keeps a token of several pairs from being reported twice.
        for (token, counts) in [(open, &mut can_open), (close, &mut can_close)] {
            if !counts.contains(token) {
                counts.insert(token);
                let name = grammar.name(token);
                let title =
                    format!("`{name}` is a bracket of the layout, but `main` cannot read it");
                let error = Finding::error(Place::Token(token), title)
                    .note("A token that a mode declares is not in `main` unless it is declared there too.")
                    .help(format!("add `token {name};` outside the mode's block"));
                findings.push(error);
            }
        }
    }
}

/// The modes that can be on top of the stack, or unless `by_pushes` at its bottom.
pub(super) fn entered(lexer: &Lexer, by_pushes: bool) -> Vec<usize> {
    let (mut entered, mut done) = (vec![MAIN], 0);
    while let Some(&mode) = entered.get(done) {
        for &rule in lexer.rules_of(mode) {
            let next = match lexer.context().placement(rule).effect {
                Some(Effect::Push(next)) if by_pushes => next,
                Some(Effect::Switch(next)) => next,
                _ => continue,
            };
            if !entered.contains(&next) {
                entered.push(next);
            }
        }
        done += 1;
    }
    entered
}

/// Where a rule applies, as the end of a sentence, unless that goes without saying.
pub(super) fn of_rule(context: &Context, rule: usize) -> String {
    match context.modes.len() {
        1 => String::new(),
        _ => format!(" in the mode `{}`", context.modes[context.placement(rule).mode].name),
    }
}
