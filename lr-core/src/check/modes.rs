//! Warnings: modes that the lexer never enters, and the tokens that are lost with them.

use super::{Finding, Lint, Place, words};
use crate::Grammar;
use crate::lexer::{Context, Effect, Lexer, MAIN, Spec};

pub(super) fn unused(grammar: &Grammar, spec: &Spec, lexer: &Lexer, findings: &mut Vec<Finding>) {
    let context = lexer.context();
    let entered = entered(lexer);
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

/// The modes that can be on top of the stack.
fn entered(lexer: &Lexer) -> Vec<usize> {
    let (mut entered, mut done) = (vec![MAIN], 0);
    while let Some(&mode) = entered.get(done) {
        for &rule in lexer.rules_of(mode) {
            if let Some(Effect::Push(next) | Effect::Switch(next)) =
                lexer.context().placement(rule).effect
                && !entered.contains(&next)
            {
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
