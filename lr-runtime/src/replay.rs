//! Finding out what is wrong with a text, by reading it again without actions.

use crate::error::Problem;
use crate::grammar::Language;
use crate::input::{Source, TextSource};
use crate::stack::{Settings, Stack};
use crate::tables::{Action, Table};

/// The first problem in a text that has one.
#[cold]
pub(crate) fn replay(language: &'static Language, text: &str, settings: Settings) -> Problem {
    let table = language.table;
    let mut source = TextSource::new(language, text);
    let mut stack = Stack::new(settings);
    let mut lookahead = source.next(stack.states());
    loop {
        let step = match stack.action(table, lookahead.terminal) {
            Action::Shift(state) => {
                stack.shift(state).map(|()| lookahead = source.next(stack.states()))
            }
            Action::Reduce(production) => stack.reduce(table, table.shape(production)),
            // Only a scanner that answers differently this time gets the text accepted.
            Action::Error | Action::Accept => {
                stack.rewind();
                return Problem::refusal(language, stack.states(), &lookahead, &source);
            }
        };
        if step.is_err() {
            return Problem::too_deep(settings.max_depth, lookahead.span);
        }
    }
}
