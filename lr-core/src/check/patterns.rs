//! Building the lexer, and wording its faults: bad patterns, and tokens that never win.

use super::{Finding, Lint, Place, words};
use crate::Grammar;
use crate::lexer::{Lexer, Pattern, Shadowed, Spec};

pub(super) fn lexer(grammar: &Grammar, spec: &Spec, findings: &mut Vec<Finding>) -> Option<Lexer> {
    match Lexer::new(spec) {
        Ok(lexer) => {
            findings.extend(lexer.shadowed().iter().map(|it| shadowed(grammar, spec, it)));
            Some(lexer)
        }
        Err(errors) => {
            for error in errors {
                let (place, text) =
                    (error.rule.map_or(Place::Grammar, Place::Pattern), error.to_string());
                // A title, perhaps an excerpt of the pattern, and advice.
                let (rest, advice) = text.rsplit_once('\n').unwrap_or((&text, "simplify it"));
                let finding = match rest.split_once('\n') {
                    Some((title, excerpt)) => Finding::error(place, title).note(excerpt),
                    None => Finding::error(place, rest),
                };
                findings.push(finding.help(advice));
            }
            None
        }
    }
}

fn shadowed(grammar: &Grammar, spec: &Spec, shadowed: &Shadowed) -> Finding {
    let (rule, winner) = (&spec.rules[shadowed.rule], &spec.rules[shadowed.winner]);
    let title = match rule.terminal {
        Some(token) => format!("the token {} is never produced", words::name(grammar, token)),
        None => "this pattern never skips anything".into(),
    };
    let fate = match winner.terminal {
        Some(token) => format!("is read as {}", words::name(grammar, token)),
        None => "is skipped by another pattern".into(),
    };
    let reason = match (&rule.pattern, &winner.pattern) {
        (Pattern::Regex(_), Pattern::Regex(_)) => "the earlier pattern wins, so put this one first",
        (Pattern::Regex(_), _) => "a literal beats a pattern",
        _ => "the earlier literal wins",
    };
    let note = format!(
        "All that it matches goes to others: {:?} {fate}. Of two matches of one length, {reason}.",
        shadowed.text
    );
    Finding::warning(Lint::ShadowedToken, Place::Pattern(shadowed.rule), title).note(&note)
}
