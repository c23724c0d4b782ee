//! From one state's shifts and lookaheads to its row of the table.

use super::{Conflict, Resolution, Row};
use crate::automaton::contested;
use crate::{
    Automaton, Decision, Grammar, Item, ProductionId, Reduction, StateId, Terminal, TerminalSet,
    Verdict,
};

/// What has been met in deciding the rows of a table, by state.
#[derive(Default)]
pub(super) struct Records {
    pub(super) conflicts: Vec<Conflict>,
    pub(super) forks: Vec<Conflict>,
    pub(super) waived: Vec<Conflict>,
    pub(super) resolutions: Vec<Resolution>,
}

/// Decides a state's row, and records its conflicts and the choices made for it.
pub(super) fn row(
    grammar: &Grammar,
    automaton: &Automaton,
    id: StateId,
    Records { conflicts, forks, waived, resolutions }: &mut Records,
) -> Row {
    let state = automaton.state(id);
    let mut shifts = state.shiftable(grammar);
    let mut reductions = state.reductions.to_vec();
    apply_directives(grammar, id, &mut shifts, &mut reductions, resolutions);

    // Precedence. The order matters: a shift that lost to one reduction is gone for the next.
    let mut forbidden = grammar.empty_set();
    for Reduction { production, lookahead } in &mut reductions {
        for terminal in lookahead.intersection(&shifts).iter() {
            let Some(verdict) = Verdict::of(grammar, *production, terminal) else { continue };
            if grammar.forks(*production, terminal) {
                continue;
            }
            if verdict != Verdict::Shift {
                shifts.remove(terminal);
            }
            if verdict != Verdict::Reduce {
                lookahead.remove(terminal);
            }
            if verdict == Verdict::Error {
                forbidden.insert(terminal);
            }
            resolutions.push(Resolution {
                state: id,
                terminal,
                production: *production,
                verdict,
                directive: None,
            });
        }
    }

    // What `nonassoc` says of one reduction does not bind another that has a `#[fork]`.
    for terminal in forbidden.clone().iter() {
        let mut left = reductions.iter().filter(|it| it.lookahead.contains(terminal));
        if left.any(|it| grammar.forks(it.production, terminal)) {
            forbidden.remove(terminal);
        }
    }

    let mut forked = grammar.empty_set();
    for conflict in find_conflicts(grammar, automaton, id, &shifts, &reductions) {
        let terminal = conflict.terminal;
        let is_marked = grammar.forks_everywhere()
            || conflict.reductions.iter().any(|&it| grammar.forks(it, terminal));
        if !is_marked {
            conflicts.push(conflict);
        } else if forbidden.contains(terminal) || Some(terminal) == grammar.error_terminal() {
            waived.push(conflict);
        } else {
            forked.insert(terminal);
            forks.push(conflict);
        }
    }

    // What is still contested goes to the first that asks.
    let mut taken = shifts.clone();
    taken.union_with(&forbidden);
    reductions.retain_mut(|reduction| {
        reduction.lookahead.subtract(&taken);
        taken.union_with(&reduction.lookahead)
    });

    let default = default_reduction(grammar, &shifts, &reductions);
    Row { shifts, reductions: reductions.into(), forbidden, forked, default }
}

/// Takes out the actions that directives decide against.
fn apply_directives(
    grammar: &Grammar,
    state: StateId,
    shifts: &mut TerminalSet,
    reductions: &mut [Reduction],
    resolutions: &mut Vec<Resolution>,
) {
    if reductions.iter().all(|it| grammar.production(it.production).directives.is_empty()) {
        return;
    }
    for terminal in contested(shifts, reductions).iter() {
        let directive = |it: &Reduction| {
            grammar.directive(it.production, terminal).filter(|_| it.lookahead.contains(terminal))
        };
        let is_forced =
            |it: &Reduction| directive(it).is_some_and(|it| it.decision == Decision::Reduce);
        let any_is_forced = reductions.iter().any(is_forced);
        let has_loser = shifts.contains(terminal)
            || reductions.iter().any(|it| it.lookahead.contains(terminal) && !is_forced(it));
        if any_is_forced {
            shifts.remove(terminal);
        }
        for reduction in &mut *reductions {
            let (production, directive) = (reduction.production, directive(reduction));
            let verdict = match directive.map(|it| it.decision) {
                Some(Decision::Reduce) if has_loser => Some(Verdict::Reduce),
                Some(Decision::Shift) if shifts.contains(terminal) => Some(Verdict::Shift),
                _ => None,
            };
            if verdict == Some(Verdict::Shift) || (any_is_forced && !is_forced(reduction)) {
                reduction.lookahead.remove(terminal);
            }
            if let Some(verdict) = verdict {
                let directive = directive.map(|it| it.id);
                resolutions.push(Resolution { state, terminal, production, verdict, directive });
            }
        }
    }
}

fn find_conflicts(
    grammar: &Grammar,
    automaton: &Automaton,
    id: StateId,
    shifts: &TerminalSet,
    reductions: &[Reduction],
) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for terminal in contested(shifts, reductions).iter() {
        let competing = reductions.iter().filter(|it| it.lookahead.contains(terminal));
        let reductions = competing.map(|reduction| reduction.production).collect();
        conflicts.push(Conflict { state: id, terminal, shifts: Vec::new(), reductions });
    }

    // The items that shift a token are those of its target's kernel, one step back.
    let state = automaton.state(id);
    for conflict in conflicts.iter_mut().filter(|it| shifts.contains(it.terminal)) {
        if state.accepts && conflict.terminal == Terminal::END {
            let is_accepting = |item: &&Item| grammar.is_augmented(grammar.item_production(**item));
            conflict.shifts.extend(state.kernel.iter().filter(is_accepting));
        }
        if let Some(target) = state.shift(conflict.terminal) {
            let items = automaton.state(target).kernel.iter().map(|it| it.retreat());
            conflict.shifts.extend(items.clone().filter(|&item| grammar.dot(item) > 0));
            conflict.shifts.extend(items.filter(|&item| grammar.dot(item) == 0));
        }
    }
    conflicts
}

fn default_reduction(
    grammar: &Grammar,
    shifts: &TerminalSet,
    reductions: &[Reduction],
) -> Option<ProductionId> {
    if grammar.error_terminal().is_some_and(|error| shifts.contains(error)) {
        return None;
    }
    reductions
        .iter()
        .rev()
        .filter(|reduction| !grammar.production(reduction.production).rhs.is_empty())
        .max_by_key(|reduction| reduction.lookahead.len())
        .map(|reduction| reduction.production)
}
