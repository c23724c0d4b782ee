//! An LR parse, step by step.

use super::{MAX_STEPS, Meetings, Reading, Reason, Stop, Tree, lookahead, readings};
use crate::interpreter::LoopWatch;
use crate::{Action, Analysis, Grammar, Interpreter, ParseTable, StateId, Symbol, Terminal};

/// A parser's configuration, and what it does in it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The stack, from the bottom.
    pub states: &'a [StateId],
    /// The index of the symbol ahead.
    pub position: usize,
    /// The column of the ACTION table, or `None` if a nonterminal is shifted by the GOTO table.
    pub lookahead: Option<Terminal>,
    /// What it does.
    pub action: Action,
    /// Whose step it is.
    pub reading: &'a Reading,
}

/// A parse that accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parse {
    /// The tree, or one of them if there is an ambiguity.
    pub tree: Tree,
    /// What was decided where readings met.
    pub meetings: Meetings,
}

/// Parses a sentential form from the entry point with this index, and visits each step. After a
/// fork the readings take turns, and none shifts a symbol until all have reduced before it.
///
/// # Errors
///
/// If the table does not accept the input. With conflicts, that does not show it to be no form.
pub fn parse(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &ParseTable,
    entry: usize,
    input: &[Symbol],
    mut visit: impl FnMut(Step<'_>),
) -> Result<Parse, Stop> {
    if !table.forks().is_empty() {
        return readings::parse(grammar, analysis, table, entry, input, visit);
    }
    let mut parser = Interpreter::new(grammar, table, entry);
    let (mut tree, mut watch, mut position) = (Tree::default(), LoopWatch::default(), 0);
    for _ in 0..MAX_STEPS {
        let phrase = input.get(position).and_then(|symbol| symbol.nonterminal());
        let terminal = lookahead(analysis, &input[position..]);
        let goto = phrase.and_then(|phrase| table.goto(parser.state(), phrase));
        let action = match (goto, table.action(parser.state(), terminal)) {
            (Some(target), _) => Action::Shift(target),
            (None, Action::Shift(_) | Action::Accept) if phrase.is_some() => Action::Error,
            (None, action) => action,
        };
        let lookahead = goto.is_none().then_some(terminal);
        visit(Step {
            states: parser.stack(),
            position,
            lookahead,
            action,
            reading: &Reading::ONLY,
        });

        match action {
            Action::Accept => return Ok(Parse { tree, meetings: Meetings::default() }),
            Action::Error => return Err(Reason::Unexpected.at(position)),
            Action::Reduce(production) => tree.reduce(grammar, production),
            Action::Shift(_) => tree.shift(phrase.map_or(terminal.into(), Symbol::from)),
        }
        if phrase.and_then(|phrase| parser.shift_phrase(phrase)).is_none() {
            parser.step(terminal);
        }
        if matches!(action, Action::Shift(_)) && position < input.len() {
            position += 1;
            watch.clear();
        } else if watch.repeats(parser.stack()) {
            return Err(Reason::Loops.at(position));
        }
    }
    Err(Reason::TooLong.at(position))
}
