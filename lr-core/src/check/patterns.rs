//! Building the lexer, and wording its faults: bad patterns, and tokens that lose their text.

use super::{Finding, Lint, Place, literals, modes, words, wrong_mode};
use crate::Grammar;
use crate::lexer::{Context, Lexer, Loss, Pattern, Shadowed, Spec, Swallowed};

pub(super) fn lexer(
    grammar: &Grammar,
    spec: &Spec,
    context: &Context,
    findings: &mut Vec<Finding>,
) -> Option<Lexer> {
    match Lexer::with_context(spec, context) {
        Ok(lexer) => {
            findings.extend(lexer.shadowed().iter().map(|it| shadowed(grammar, spec, context, it)));
            let losses = lexer.swallowed();
            findings.extend(
                losses
                    .chunk_by(|a, b| a.skip == b.skip)
                    .map(|it| swallowed(grammar, spec, context, it)),
            );
            literals::pattern_like(grammar, spec, context, findings);
            modes::unused(grammar, spec, &lexer, findings);
            let found = findings.len();
            modes::lost_brackets(grammar, spec, &lexer, findings);
            // Such a bracket is in the wrong mode too, which needs no second message.
            if findings.len() == found {
                wrong_mode::check(grammar, spec, &lexer, findings);
            }
            Some(lexer)
        }
        Err(errors) => {
            for error in errors {
                let named = error.named_pattern.map_or(Place::Grammar, Place::NamedPattern);
                let (place, text) = (error.rule.map_or(named, Place::Pattern), error.to_string());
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

fn shadowed(grammar: &Grammar, spec: &Spec, context: &Context, shadowed: &Shadowed) -> Finding {
    let (rule, winner) = (&spec.rules[shadowed.rule], &spec.rules[shadowed.winner]);
    let title = match rule.terminal {
        Some(token) => format!("the token {} is never produced", words::name(grammar, token)),
        None => "this pattern never skips anything".into(),
    } + &modes::of_rule(context, shadowed.rule);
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
        "All that it matches goes to others: {} {fate}. Of two matches of one length, {reason}.",
        context.unit.show(&shadowed.text)
    );
    Finding::warning(Lint::ShadowedToken, Place::Pattern(shadowed.rule), title).note(note)
}

/// The warning for all that one skipping rule swallows. It shows the first.
fn swallowed(grammar: &Grammar, spec: &Spec, context: &Context, losses: &[Swallowed]) -> Finding {
    let newline = context.layout.as_ref().map(|layout| layout.newline);
    let tokens = losses
        .iter()
        .filter_map(|it| spec.rules.get(it.rule).map_or(newline, |rule| rule.terminal));
    let names: Vec<_> = tokens.map(|token| words::name(grammar, token)).collect();
    let (Swallowed { skip, loss, text, part, .. }, name) = (&losses[0], &names[0]);
    let has_line_end = part.contains('\n');
    let (text, part) = (context.unit.show(text), context.unit.show(part));
    let note = match loss {
        Loss::SoftText if text == part => {
            format!("The text {text} is skipped, even where the parser could take it as {name}.")
        }
        Loss::SoftText => format!(
            "All of {text} is skipped, even where the parser could take {part} as {name}: \
             the longest match wins."
        ),
        _ => format!("All of {text} is skipped, and no {name} is read: the longest match wins."),
    };
    let advice = match loss {
        Loss::AfterComment => "end the pattern before the line end, as in `r\"//[^\\n]*\"`",
        Loss::SoftText => {
            "skipping applies between any two tokens, so keep the two patterns from beginning alike, \
             or read the whole construct as one token, if need be by `#[scan]`"
        }
        _ if has_line_end => "leave line ends out of the pattern, as in `r\"[ \\t]+\"`",
        _ => &format!("change the pattern so that it cannot match {part} and more"),
    };
    let noun = if names.len() == 1 { "token" } else { "tokens" };
    let title = format!("this pattern can swallow the {noun} {}", words::list(names.clone()));
    Finding::warning(Lint::SwallowedToken, Place::Pattern(*skip), title).note(note).help(advice)
}
