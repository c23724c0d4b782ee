//! From one state's shifts and lookaheads to its row of the table.

use std::cmp::Ordering;

use super::{Conflict, Resolution, Row, Verdict};
use crate::{
    Associativity, Automaton, Grammar, Item, ProductionId, Reduction, StateId, Terminal,
    TerminalSet,
};

impl Verdict {
    /// What precedence says of reducing the production before the token, if it says anything.
    pub fn of(grammar: &Grammar, production: ProductionId, terminal: Terminal) -> Option<Self> {
        let token = grammar.terminal_precedence(terminal)?;
        match token.level.cmp(&grammar.production_precedence(production)?.level) {
            Ordering::Greater => Some(Self::Shift),
            Ordering::Less => Some(Self::Reduce),
            Ordering::Equal => match token.associativity {
                Associativity::Left => Some(Self::Reduce),
                Associativity::Right => Some(Self::Shift),
                Associativity::Nonassoc => Some(Self::Error),
                Associativity::Unspecified => None,
            },
        }
    }
}

/// Decides a state's row, and records its conflicts and the choices of precedence.
pub(super) fn row(
    grammar: &Grammar,
    automaton: &Automaton,
    id: StateId,
    conflicts: &mut Vec<Conflict>,
    resolutions: &mut Vec<Resolution>,
) -> Row {
    let state = automaton.state(id);
    let mut shifts = state.shiftable(grammar);

    // Precedence. The order matters: a shift that lost to one reduction is gone for the next.
    let mut reductions = state.reductions.to_vec();
    let mut forbidden = grammar.empty_set();
    for Reduction { production, lookahead } in &mut reductions {
        for terminal in common(lookahead, &shifts).iter() {
            let Some(verdict) = Verdict::of(grammar, *production, terminal) else { continue };
            if verdict != Verdict::Shift {
                shifts.remove(terminal);
            }
            if verdict != Verdict::Reduce {
                lookahead.remove(terminal);
            }
            if verdict == Verdict::Error {
                forbidden.insert(terminal);
            }
            resolutions.push(Resolution { state: id, terminal, production: *production, verdict });
        }
    }

    record_conflicts(grammar, automaton, id, &shifts, &reductions, conflicts);

    // What is still contested goes to the first that asks.
    let mut taken = shifts.clone();
    taken.union_with(&forbidden);
    reductions.retain_mut(|reduction| {
        reduction.lookahead.subtract(&taken);
        taken.union_with(&reduction.lookahead)
    });

    let default = default_reduction(grammar, &shifts, &reductions);
    Row { shifts, reductions: reductions.into(), forbidden, default }
}

fn common(a: &TerminalSet, b: &TerminalSet) -> TerminalSet {
    let mut both = a.clone();
    both.intersect_with(b);
    both
}

/// The tokens with more than one action.
pub(crate) fn contested(shifts: &TerminalSet, reductions: &[Reduction]) -> TerminalSet {
    let (mut claimed, mut contested) = (shifts.clone(), shifts.clone());
    contested.clear();
    for reduction in reductions {
        contested.union_with(&common(&reduction.lookahead, &claimed));
        claimed.union_with(&reduction.lookahead);
    }
    contested
}

fn record_conflicts(
    grammar: &Grammar,
    automaton: &Automaton,
    id: StateId,
    shifts: &TerminalSet,
    reductions: &[Reduction],
    conflicts: &mut Vec<Conflict>,
) {
    let contested = contested(shifts, reductions);
    let first = conflicts.len();
    for terminal in contested.iter() {
        let competing = reductions.iter().filter(|it| it.lookahead.contains(terminal));
        let reductions = competing.map(|reduction| reduction.production).collect();
        conflicts.push(Conflict { state: id, terminal, shifts: Vec::new(), reductions });
    }

    // The items that shift a token are those of its target's kernel, one step back.
    let state = automaton.state(id);
    for conflict in conflicts[first..].iter_mut().filter(|it| shifts.contains(it.terminal)) {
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
