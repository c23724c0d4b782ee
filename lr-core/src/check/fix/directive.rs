//! `#[shift]` and `#[reduce]`, which settle an ambiguity just where it arises: one candidate for
//! each reading. And `#[fork]`, which keeps both readings where one token cannot tell them apart.

use super::apply::written_with;
use super::candidate::{Candidate, Purpose};
use super::levels::fresh_name;
use super::{Change, Verifier};
use crate::check::{Cause, Dialect, Rival};
use crate::{Decision, Grammar, ParseTable, ProductionId, Role, Terminal, TerminalSet};

/// In the macro, an attribute that would list more tokens than this is first tried without a list.
const MAX_TOKENS: usize = 8;

/// Alternatives, each by its first production, with the tokens that its attribute must hold before.
type Targets = Vec<(ProductionId, TerminalSet)>;

pub(super) fn candidates(verifier: &Verifier, cause: &Cause) -> Vec<Candidate> {
    let grammar = verifier.context.grammar;
    let is_shift = matches!(cause.choices[0].rival, Rival::Shift(_));
    // The table's own default comes first.
    let ways: &[_] = match (verifier.dialect, is_shift) {
        (Dialect::Textbook, _) => &[],
        (Dialect::Yacc, true) => &[(Decision::Shift, 0)],
        (Dialect::Macro, true) => &[(Decision::Shift, 0), (Decision::Reduce, 0)],
        (_, false) => &[(Decision::Reduce, 0), (Decision::Reduce, 1)],
    };
    // Bison has no way to let one reduction win over another and over a shift at once.
    let is_limited = verifier.dialect == Dialect::Yacc && !is_shift;
    let shifted =
        if is_limited { also_shifted(verifier.context.table, cause) } else { grammar.empty_set() };
    let way = |&(decision, side): &(Decision, usize)| {
        let candidate = marking(verifier, cause, decision, side, &shifted);
        // An example that no longer parses tells nothing.
        let intended = if decision == Decision::Shift { 1 } else { side };
        candidate.map(|it| Candidate { reading: it.reading.or(Some(intended)), ..it })
    };
    ways.iter().filter_map(way).collect()
}

/// A `#[fork]` on the reductions of either side, whichever disturbs less.
pub(super) fn fork(verifier: &Verifier, cause: &Cause) -> Option<Candidate> {
    let has_two_sides = cause.choices.iter().any(|it| matches!(it.rival, Rival::Reduce(_)));
    let none = verifier.context.grammar.empty_set();
    let cost = |candidate: &Candidate| {
        let adds_rule = |change: &Change| matches!(change, Change::ExtractElement { .. });
        (candidate.drawbacks(), candidate.changes.iter().any(adds_rule), candidate.changes.len())
    };
    let mut found = Vec::new();
    for side in 0..=usize::from(has_two_sides) {
        found.extend(marking(verifier, cause, Decision::Fork, side, &none));
        if found.iter().any(|it| cost(it) == ([false; 3], false, 1)) {
            break;
        }
    }
    // There is no fork on `error`, so a mark that is only for that would just drop a reading.
    found.into_iter().filter(|it| it.loss.is_none()).min_by_key(cost)
}

/// The candidate that gives an attribute to one `side` of a cause. Before the tokens that are
/// `shifted`, both sides yield.
fn marking(
    verifier: &Verifier,
    cause: &Cause,
    decision: Decision,
    side: usize,
    shifted: &TerminalSet,
) -> Option<Candidate> {
    let grammar = verifier.context.grammar;
    // Finding the targets sets each choice against each other one.
    verifier.context.meter.spend(cause.choices.len().pow(2) * cause.tokens().len() / 4);
    let targets =
        verifier.is_affordable().then(|| targets(grammar, cause, decision, side, shifted))?;
    let purpose = if decision == Decision::Fork { Purpose::Fork } else { Purpose::TakeReading };
    let attempt = |max_tokens| {
        let mut all = changes(grammar, &targets, decision, max_tokens);
        all.extend(yielding(grammar, cause, shifted));
        verifier.verify(all, purpose, cause)
    };
    let max_tokens = if verifier.dialect == Dialect::Macro { MAX_TOKENS } else { usize::MAX };
    let candidate = attempt(max_tokens);
    let is_shortened = targets.iter().any(|(_, tokens)| tokens.len() > max_tokens);
    if is_shortened && candidate.as_ref().is_none_or(|it| it.overridden.is_some()) {
        return attempt(usize::MAX).or(candidate);
    }
    candidate
}

/// The tokens of a cause that can also be shifted where it arises.
fn also_shifted(table: &ParseTable, cause: &Cause) -> TerminalSet {
    let mut tokens = cause.tokens();
    tokens.clear();
    for choice in &cause.choices {
        tokens.union_with(&choice.tokens.intersection(&table.row(choice.state).shifts));
    }
    tokens
}

/// The changes that have both reductions of each choice yield to a shift of these tokens.
fn yielding(grammar: &Grammar, cause: &Cause, tokens: &TerminalSet) -> Vec<Change> {
    let mut targets = Targets::new();
    for choice in &cause.choices {
        for token in choice.tokens.intersection(tokens).iter() {
            for id in [choice.reduce, choice.rival.production(grammar)] {
                mark(grammar, &mut targets, id, token);
            }
        }
    }
    changes(grammar, &targets, Decision::Shift, usize::MAX)
}

fn mark(grammar: &Grammar, targets: &mut Targets, id: ProductionId, token: Terminal) {
    let at = targets.iter().position(|&(it, _)| it == id).unwrap_or(targets.len());
    targets.extend((at == targets.len()).then(|| (id, grammar.empty_set())));
    targets[at].1.insert(token);
}

/// The alternatives to mark, so that the production on one `side` of the cause's first choice is.
///
/// Of two reductions just one may win before a token. So where several overlap, a choice is passed
/// over if it has a marked production, or if marking would give it a marked rival. Two may fork.
fn targets(
    grammar: &Grammar,
    cause: &Cause,
    decision: Decision,
    side: usize,
    except: &TerminalSet,
) -> Targets {
    let mut written = vec![None; grammar.production_count()];
    let mut first = |id: ProductionId| {
        let rule = grammar.production(id).lhs;
        *written[id.index()].get_or_insert_with(|| match grammar.role(rule) {
            Role::Repetition => grammar.alternatives(rule)[0],
            _ => written_with(grammar, id)[0],
        })
    };
    let mut contests = Vec::new();
    for choice in &cause.choices {
        let mut rivals = vec![first(choice.reduce)];
        if let Rival::Reduce(other) = choice.rival {
            rivals.insert(1 - side, first(other));
        }
        contests.push((rivals, &choice.tokens));
    }

    let mut targets = Targets::new();
    for (rivals, tokens) in &contests {
        for token in tokens.iter().filter(|&token| !except.contains(token)) {
            let is_marked = |id: &ProductionId| {
                targets.iter().any(|(it, before)| it == id && before.contains(token))
            };
            let is_free = |id: &&ProductionId| {
                if decision == Decision::Fork {
                    return !rivals.iter().any(is_marked);
                }
                let mut own = contests
                    .iter()
                    .filter(|(rivals, tokens)| tokens.contains(token) && rivals.contains(id));
                !own.any(|(rivals, _)| rivals.iter().any(is_marked))
            };
            if let Some(&id) = rivals.iter().find(is_free) {
                mark(grammar, &mut targets, id, token);
            }
        }
    }
    targets
}

fn changes(
    grammar: &Grammar,
    targets: &Targets,
    decision: Decision,
    max_tokens: usize,
) -> Vec<Change> {
    let mut names = Vec::new();
    let change = |&(production, ref before): &(ProductionId, TerminalSet)| {
        let is_listed = !before.contains(Terminal::END) && before.len() <= max_tokens;
        let tokens = before.iter().filter(|_| is_listed).collect();
        let list = grammar.production(production).lhs;
        if grammar.role(list) != Role::Repetition {
            return Change::AddDirective { production, decision, tokens };
        }
        let name = fresh_name(grammar, "Element", &names);
        names.push(name.clone());
        Change::ExtractElement { list, name, decision, tokens }
    };
    targets.iter().map(change).collect()
}
