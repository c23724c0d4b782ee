//! The ACTION and GOTO tables in textbook form.

use lr_core::{Action, Conflict, ParseTable, Resolution, StateId, Terminal, Verdict};

use crate::failure::{Failure, Outcome};
use crate::subject::Subject;
use crate::view::{Block, Column, Group, Mark, Matrix, Table, Value, View};

/// The states with these numbers in ascending order, or all if there are none.
pub(crate) fn selected(table: &ParseTable, numbers: &[usize]) -> Outcome<Vec<StateId>> {
    let last = table.state_count() - 1;
    if let Some(number) = numbers.iter().find(|&&number| number > last) {
        return Err(Failure::Usage(format!("there is no state {number}; the last is {last}")));
    }
    let is_selected = |id: &StateId| numbers.is_empty() || numbers.contains(&id.index());
    Ok(table.automaton().state_ids().filter(is_selected).collect())
}

pub(crate) fn conflicts_in(table: &ParseTable, state: StateId) -> &[Conflict] {
    in_state(table.conflicts(), state, |conflict| conflict.state)
}

pub(crate) fn forks_in(table: &ParseTable, state: StateId) -> &[Conflict] {
    in_state(table.forks(), state, |fork| fork.state)
}

pub(crate) fn resolutions_in(table: &ParseTable, state: StateId) -> &[Resolution] {
    in_state(table.resolutions(), state, |resolution| resolution.state)
}

fn in_state<T>(sorted: &[T], state: StateId, state_of: fn(&T) -> StateId) -> &[T] {
    let start = sorted.partition_point(|it| state_of(it) < state);
    &sorted[start..sorted.partition_point(|it| state_of(it) <= state)]
}

/// What a parser could do in a conflict, or does at a fork.
pub(crate) fn choices(subject: &Subject, conflict: &Conflict) -> String {
    let shift = conflict.shifts.first().map(|&item| match subject.grammar().next_symbol(item) {
        Some(_) => format!("shift {}", subject.item(item)),
        None => "accept".to_owned(),
    });
    let reductions =
        conflict.reductions.iter().map(|&id| format!("reduce {}", subject.production(id)));
    shift.into_iter().chain(reductions).collect::<Vec<_>>().join("  or  ")
}

/// The entries of a cell of the ACTION table, the one in force first, and why it stands out.
pub(crate) fn cell(
    subject: &Subject,
    table: &ParseTable,
    state: StateId,
    terminal: Terminal,
) -> (Vec<String>, Option<Mark>) {
    let action = table.action(state, terminal);
    let mut actions = vec![action];
    let mut mark = None;
    if let Some(conflict) = conflicts_in(table, state).iter().find(|it| it.terminal == terminal) {
        let reductions = conflict.reductions.iter().map(|&id| Action::Reduce(id));
        actions.extend(reductions.filter(|&other| other != action));
        mark = Some(Mark::Conflict);
    } else if table.fork(state, terminal).is_some() {
        actions = table.actions(state, terminal).collect();
        mark = Some(Mark::Fork);
    } else if let Some(last) =
        resolutions_in(table, state).iter().rfind(|it| it.terminal == terminal)
    {
        mark = Some(if last.directive.is_some() { Mark::Attribute } else { Mark::Precedence });
    } else if action == Action::Error {
        actions.clear();
    }
    let entry = |action| match action {
        Action::Shift(target) => format!("s{}", target.index()),
        Action::Reduce(id) => format!("r{}", subject.number(id)),
        Action::Accept => "acc".into(),
        Action::Error => "err".into(),
    };
    (actions.into_iter().map(entry).collect(), mark)
}

/// Adds the rows of these states, with what they refer to.
pub(super) fn add<'a>(
    view: View<'a>,
    subject: &'a Subject,
    table: &ParseTable,
    states: &[StateId],
) -> View<'a> {
    let grammar = subject.grammar();
    let is_whole = states.len() == table.state_count();
    let reductions = states.iter().flat_map(|&id| &table.automaton().state(id).reductions);
    let reduced: std::collections::BTreeSet<_> = reductions.map(|it| it.production).collect();
    let augmented = (0..grammar.entries().len()).map(|entry| grammar.augmented(entry));
    let listed =
        augmented.chain(subject.productions()).filter(|id| is_whole || reduced.contains(id));

    let conflicts: Vec<_> = states.iter().flat_map(|&id| conflicts_in(table, id)).collect();
    let forks: Vec<_> = states.iter().flat_map(|&id| forks_in(table, id)).collect();
    let resolutions: Vec<_> = states.iter().flat_map(|&id| resolutions_in(table, id)).collect();
    let means = means(resolutions.iter().copied());
    let note = (!resolutions.is_empty()).then(|| format!("* was decided by {means}."));
    let legend = [
        (!conflicts.is_empty())
            .then_some("[ ] is a conflict, in which the parser takes the first."),
        (!forks.is_empty()).then_some("{ } is a fork, in which the parser takes them all."),
        note.as_deref(),
    ];
    let legend = legend.into_iter().flatten().collect::<Vec<_>>().join(" ");

    let [state, token] = [Column::right("state", "state"), Column::left("token", "on")];
    let contested = |key, title, cells: Vec<&Conflict>| {
        let rows = cells.into_iter().map(|it| {
            let choices = Value::prose(choices(subject, it));
            [Value::Number(it.state.index()), subject.symbol(it.terminal), choices]
        });
        Table::new(key, title, [state, token, Column::left("choices", "choices")], rows)
    };
    let resolutions = resolutions.into_iter().map(|it| {
        let verdict = Value::prose(match it.verdict {
            Verdict::Shift => "shift",
            Verdict::Reduce => "reduce",
            Verdict::Error => "error",
        });
        let production = Value::code(subject.production(it.production));
        [Value::Number(it.state.index()), subject.symbol(it.terminal), production, verdict]
    });
    let [production, verdict] =
        [Column::left("production", "after"), Column::left("verdict", "verdict")];
    view.with(subject.production_table(listed))
        .with(matrix(subject, table, states))
        .with_any((!legend.is_empty()).then_some(Block::Note(legend)))
        .with(contested("conflicts", "Conflicts", conflicts))
        .with(contested("forks", "Forks", forks))
        .with(Table::new(
            "precedence",
            format!("Decided by {means}"),
            [state, token, production, verdict],
            resolutions,
        ))
}

/// What made these choices.
pub(crate) fn means<'a>(resolutions: impl Iterator<Item = &'a Resolution> + Clone) -> &'static str {
    let is_by = |attribute| resolutions.clone().any(|it| it.directive.is_some() == attribute);
    match (is_by(false), is_by(true)) {
        (_, false) => "precedence",
        (false, true) => "attributes",
        (true, true) => "precedence and attributes",
    }
}

fn matrix<'a>(subject: &'a Subject, table: &ParseTable, states: &[StateId]) -> Matrix<'a> {
    let row = |&state: &StateId| {
        let actions = subject.terminals().enumerate().filter_map(|(column, terminal)| {
            let (entries, mark) = cell(subject, table, state, terminal);
            let entries: Vec<_> = entries.into_iter().map(Value::prose).collect();
            (!entries.is_empty()).then(|| (column, Value::List("/", entries).marked(mark)))
        });
        let gotos = table.automaton().state(state).gotos.iter().map(|(nonterminal, target)| {
            (
                subject.grammar().terminal_count() + nonterminal.index(),
                Value::Number(target.index()),
            )
        });
        (Value::Number(state.index()), actions.chain(gotos).collect())
    };
    let columns = subject.nonterminals().map(|it| subject.name(it)).collect();
    Matrix {
        title: format!("{} table", table.automaton().algorithm()),
        corner: "state",
        groups: vec![
            super::terminal_columns(subject, "action", "ACTION"),
            Group { key: "goto", heading: "GOTO", columns },
        ],
        rows: states.iter().map(row).collect(),
    }
}
