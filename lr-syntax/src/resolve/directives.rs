//! The tokens that `#[shift(..)]`, `#[reduce(..)]` and `#[fork(..)]` list.

use std::collections::HashMap;

use super::{Meaning, Scope};
use crate::ast::{Alternative, Atom, Directive, Name};
use crate::diagnostic::{Diagnostics, Result, error_at};

/// Checks that each lists only tokens, and that no alternative decides twice for one.
pub(super) fn check(scope: &Scope, diagnostics: &mut Diagnostics) {
    for rule in &scope.file.rules {
        for alternative in &rule.alternatives {
            diagnostics.take(check_alternative(scope, alternative, &rule.parameters));
        }
    }
}

/// What an entry of a list stands for, or what a directive without a list does.
#[derive(PartialEq, Eq, Hash)]
enum Lookahead {
    Token(lr_core::Terminal),
    Parameter(usize),
    Any,
}

fn check_alternative(scope: &Scope, alternative: &Alternative, parameters: &[Name]) -> Result<()> {
    let mut decided = HashMap::new();
    for directive in &alternative.directives {
        let mut decide = |lookahead, span, what: &str| match decided.insert(lookahead, directive) {
            None => Ok(()),
            Some(Directive { decision, .. }) => {
                let name = decision.name();
                Err(error_at(span, format!("`#[{name}]` already decides for {what} here")))
            }
        };
        if directive.tokens.is_empty() {
            decide(Lookahead::Any, directive.span, "every token")?;
        }
        for atom in &directive.tokens {
            if let Some(lookahead) = lookahead(scope, atom, parameters, directive)? {
                decide(lookahead, atom.span(), &format!("`{}`", atom.written()))?;
            }
        }
    }
    Ok(())
}

/// What the atom stands for, unless a faulty statement may have declared it.
fn lookahead(
    scope: &Scope,
    atom: &Atom,
    parameters: &[Name],
    directive: &Directive,
) -> Result<Option<Lookahead>> {
    let written = atom.written();
    if let Some(index) = parameters.iter().position(|parameter| parameter.text == written) {
        return Ok(Some(Lookahead::Parameter(index)));
    }
    let what = match scope.meaning(atom) {
        Some(Meaning::Token(terminal)) => return Ok(Some(Lookahead::Token(terminal))),
        _ if scope.file.maybe_declared.contains(&written) => return Ok(None),
        Some(Meaning::Rule(_)) => "a rule",
        None if scope.level(atom).is_some() => "a precedence level",
        None => return Err(scope.no_token(atom)),
    };
    let name = directive.decision.name();
    Err(error_at(atom.span(), format!("`{written}` is {what}, and `#[{name}]` lists tokens"))
        .help("list the tokens that may come next, or leave out the list to decide for all"))
}
