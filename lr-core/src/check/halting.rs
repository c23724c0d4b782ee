//! Tables that could go on forever without reading a token.
//!
//! Such a run makes only *silent* phrases, which are empty or hold nothing but `$end`. Either its
//! stack grows, round a cycle of the automaton on silent symbols, or it stays level, and a rule
//! derives itself but for silent symbols. Few grammars have either. Where one does, the table is
//! run from there on every lookahead, default reductions included.
//!
//! A fork cannot be run that way, so with forks or guards no rule may derive itself and `$end`.

use super::{Finding, Place, cycles, replay, words};
use crate::digraph::components;
use crate::{Action, Analysis, Grammar, ParseTable, StateId, Symbol, Terminal};

/// A run is endless after this many steps for each state. A finite one can only be that long if
/// the grammar's empty phrases have exponentially large trees.
const STEPS_PER_STATE: usize = 64;

/// The error for a table that loops. The grammar's own cycles are taken to be reported already.
pub(super) fn endless(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &ParseTable,
) -> Option<Finding> {
    if (grammar.has_guards() || !table.forks().is_empty())
        && let Some(cycle) = cycles::through_end(grammar)
    {
        return Some(cycle);
    }
    for stack in suspects(grammar, analysis, table) {
        for token in (0..=grammar.terminal_count()).map(Terminal::new) {
            if let Some(place) = run(grammar, table, stack.clone(), token) {
                return Some(finding(grammar, place, token));
            }
        }
    }
    None
}

/// The tops of stacks, one of which any endless run comes back to without ever going below it.
fn suspects(grammar: &Grammar, analysis: &Analysis, table: &ParseTable) -> Vec<Vec<StateId>> {
    let automaton = table.automaton();
    let mut suspects = Vec::new();
    let without_end;
    let mut silent = analysis;
    if automaton.states().iter().any(|state| state.shift(Terminal::END).is_some()) {
        let stripped = cycles::without_end(grammar);
        without_end = Analysis::new(&stripped);
        silent = &without_end;
        let cyclic = cycles::cyclic(&stripped, silent);
        for id in automaton.state_ids() {
            let gotos = automaton.state(id).gotos.iter().filter(|(rule, _)| cyclic[rule.index()]);
            suspects.extend(gotos.map(|&(_, target)| vec![id, target]));
        }
    }

    let mut edges = vec![Vec::new(); table.state_count()];
    for (state, edges) in automaton.states().iter().zip(&mut edges) {
        edges.extend(state.shift(Terminal::END).map(|target| target.index() as u32));
        for &(rule, target) in &state.gotos {
            if silent.is_nullable(Symbol::Nonterminal(rule)) {
                edges.push(target.index() as u32);
            }
        }
    }
    let component = components(&edges);
    for (state, edges) in edges.iter().enumerate() {
        if edges.iter().any(|&target| component[target as usize] == component[state]) {
            suspects.push(vec![StateId::new(state)]);
        }
    }
    suspects
}

/// A place on the loop, if the table neither stops, reads the token, nor leaves the stack.
fn run(
    grammar: &Grammar,
    table: &ParseTable,
    mut stack: Vec<StateId>,
    token: Terminal,
) -> Option<Place> {
    let (mut empty, mut end) = (None, None);
    for _ in 0..STEPS_PER_STATE * table.state_count() {
        let state = *stack.last()?;
        // From a fork on, readings that come to the same state share it, so none can go on forever.
        if table.fork(state, token).is_some() {
            return None;
        }
        let action = table.action_or_default(state, token);
        match action {
            Action::Shift(target) if token == Terminal::END => {
                end = Some(Place::Symbol(table.automaton().state(target).kernel[0].retreat()));
            }
            Action::Reduce(id) if grammar.production(id).rhs.is_empty() => {
                empty = Some(Place::Alternative(id));
            }
            Action::Reduce(_) => {}
            Action::Shift(_) | Action::Accept | Action::Error => return None,
        }
        replay::take(grammar, table, &mut stack, action);
    }
    end.or(empty)
}

fn finding(grammar: &Grammar, place: Place, token: Terminal) -> Finding {
    let Place::Alternative(id) = place else {
        return Finding::error(place, "the parser could loop forever at the end of the input")
            .note("Matching `$end` does not use it up, so a rule that repeats it never stops.")
            .help("move `$end` out of the repetition");
    };
    let is_token = token.index() < grammar.terminal_count();
    let ahead = if is_token { words::name(grammar, token) } else { "text that is no token".into() };
    Finding::error(place, format!("the parser could loop forever before {ahead}"))
        .note(format!(
            "It would match {} again and again without reading anything, because precedence, an \
             attribute or an expected conflict decides in favour of that.",
            words::written(grammar, id)
        ))
        .help("decide the other way, or let no rule begin with something empty and then itself")
}
