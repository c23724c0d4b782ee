//! Running a table that still has conflicts, where any action of a conflict may be taken.

use super::budget::Meter;
use super::{Example, Step};
use crate::{Action, Grammar, ParseTable, StateId, Terminal};

/// The table's own actions, and then those that it was chosen over for want of a precedence.
fn actions(table: &ParseTable, state: StateId, token: Terminal) -> Vec<Action> {
    let mut actions = Vec::from_iter(table.actions(state, token));
    let conflicts = table.conflicts();
    if let Ok(at) = conflicts.binary_search_by_key(&(state, token), |it| (it.state, it.terminal)) {
        let losers = &conflicts[at].reductions[conflicts[at].shifts.is_empty().into()..];
        actions.extend(losers.iter().map(|&id| Action::Reduce(id)));
    }
    actions
}

/// Whether the table can take these steps, whose leaves are the tokens of `sentence`.
pub(super) fn permits(
    grammar: &Grammar,
    table: &ParseTable,
    entry: usize,
    steps: &[Step],
    sentence: &[Terminal],
) -> bool {
    let mut parser = Parser { stack: vec![StateId::new(entry)], read: 0 };
    for &step in steps {
        let is_step = |action: &Action| match (step, *action) {
            (Step::Leaf(_), Action::Shift(_)) => true,
            (Step::Reduce(id), Action::Accept) => grammar.is_augmented(id),
            (Step::Reduce(id), Action::Reduce(other)) => id == other,
            _ => false,
        };
        match parser.actions(table, sentence).into_iter().find(is_step) {
            Some(action) => parser.take(grammar, table, action),
            None if step == Step::Choice => {}
            None => return false,
        }
    }
    true
}

/// A derivation that the table can give to an example's sentence, of those that are `wanted`. There
/// is none when out of steps.
pub(super) fn derive(
    grammar: &Grammar,
    table: &ParseTable,
    example: &Example,
    wanted: &dyn Fn(&[Step]) -> bool,
    meter: &Meter,
) -> Option<Vec<Step>> {
    // The steps of all parsers, each with the index of the one before it.
    let mut history: Vec<(Step, Option<usize>)> = Vec::new();
    // The parsers take turns, since one of them may reduce forever.
    let mut parsers = vec![(Parser { stack: vec![StateId::new(example.entry)], read: 0 }, None)];
    while !parsers.is_empty() && !meter.is_spent() {
        for (parser, last) in std::mem::take(&mut parsers) {
            for action in parser.actions(table, &example.sentence) {
                meter.spend(6 + parser.stack.len() / 16);
                let step = match action {
                    Action::Shift(_) => Step::Leaf(parser.lookahead(&example.sentence).into()),
                    Action::Reduce(id) => Step::Reduce(id),
                    Action::Error => continue,
                    Action::Accept => {
                        let taken = std::iter::successors(last, |&at: &usize| history[at].1);
                        let mut steps: Vec<_> = taken.map(|at| history[at].0).collect();
                        steps.reverse();
                        meter.spend(steps.len());
                        if wanted(&steps) { return Some(steps) } else { continue }
                    }
                };
                let mut next = parser.clone();
                next.take(grammar, table, action);
                parsers.push((next, Some(history.len())));
                history.push((step, last));
            }
        }
    }
    None
}

/// Whether a `nonassoc` level is what stops the table on an example's sentence. It must be known to
/// stop.
pub(super) fn ends_at_nonassoc(grammar: &Grammar, table: &ParseTable, example: &Example) -> bool {
    let mut parser = Parser { stack: vec![StateId::new(example.entry)], read: 0 };
    loop {
        let (state, token) =
            (parser.stack[parser.stack.len() - 1], parser.lookahead(&example.sentence));
        match table.action(state, token) {
            Action::Accept | Action::Error => return table.row(state).forbidden.contains(token),
            action => parser.take(grammar, table, action),
        }
    }
}

#[derive(Clone)]
struct Parser {
    stack: Vec<StateId>,
    read: usize,
}

impl Parser {
    fn lookahead(&self, sentence: &[Terminal]) -> Terminal {
        sentence.get(self.read).copied().unwrap_or(Terminal::END)
    }

    fn actions(&self, table: &ParseTable, sentence: &[Terminal]) -> Vec<Action> {
        actions(table, self.stack[self.stack.len() - 1], self.lookahead(sentence))
    }

    fn take(&mut self, grammar: &Grammar, table: &ParseTable, action: Action) {
        self.read += usize::from(matches!(action, Action::Shift(_)));
        take(grammar, table, &mut self.stack, action);
    }
}

/// Applies an action to a stack. One that a reduction takes all of is left empty.
pub(super) fn take(
    grammar: &Grammar,
    table: &ParseTable,
    stack: &mut Vec<StateId>,
    action: Action,
) {
    match action {
        Action::Shift(target) => stack.push(target),
        Action::Reduce(id) => {
            let production = grammar.production(id);
            stack.truncate(stack.len().saturating_sub(production.rhs.len()));
            stack.extend(stack.last().and_then(|&top| table.goto(top, production.lhs)));
        }
        Action::Accept | Action::Error => {}
    }
}
