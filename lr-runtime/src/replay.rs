//! Finding out what is wrong with some input, by reading it without actions.

use alloc::vec::Vec;

use crate::error::{Expected, Problem};
use crate::grammar::Language;
use crate::input::{Source, TextSource};
use crate::stack::{Full, Settings, Stack};
use crate::tables::{Action, END, Packed, Table};

/// The first problem in a text that has one.
#[cold]
pub(crate) fn replay(language: &'static Language, text: &str, settings: Settings) -> Problem {
    let mut source = TextSource::new(language, text);
    let mut stack = Stack::new(settings);
    let mut is_cut_off = false;
    loop {
        let mut accepts = |terminal| language.table.accepts(stack.states(), terminal);
        let lookahead = source.next(&mut accepts);
        is_cut_off =
            is_cut_off || lookahead.terminal != END && source.is_cut_off(&lookahead, &mut accepts);
        match take(language.table, &mut stack, lookahead.terminal) {
            Ok(true) => {}
            Ok(false) => {
                let refusal = source.refusal(language, stack.states(), &lookahead);
                let mut problem = Problem::refusal(refusal);
                problem.is_incomplete |= is_cut_off;
                return problem;
            }
            Err(Full) => return Problem::too_deep(settings.max_depth, lookahead.span),
        }
    }
}

/// The names of the tokens that may follow all those of a source.
pub(crate) fn expected_after(
    language: &'static Language,
    source: &mut impl Source,
    settings: Settings,
) -> Result<Vec<&'static str>, Problem> {
    let mut stack = Stack::new(settings);
    loop {
        let lookahead = source.next(|terminal| language.table.accepts(stack.states(), terminal));
        if lookahead.terminal == END {
            return Ok(Expected::names_at(language, stack.states()));
        }
        match (take(language.table, &mut stack, lookahead.terminal), source.text()) {
            (Ok(true), _) => {}
            (Ok(false), Some(text)) => return Err(replay(language, text, settings)),
            (Ok(false), None) => {
                return Err(Problem::refusal(source.refusal(language, stack.states(), &lookahead)));
            }
            (Err(Full), _) => return Err(Problem::too_deep(settings.max_depth, lookahead.span)),
        }
    }
}

/// Shifts a token and returns true, or else leaves the stack as it was.
fn take(table: &Packed, stack: &mut Stack, terminal: usize) -> Result<bool, Full> {
    loop {
        match stack.action(table, terminal) {
            Action::Shift(state) => {
                stack.shift(terminal, state)?;
                if terminal != END {
                    return Ok(true);
                }
            }
            Action::Reduce(production) => stack.reduce(table, table.shape(production))?,
            // Only a scanner that answers differently this time gets a replayed text accepted.
            Action::Error | Action::Accept => {
                stack.rewind();
                return Ok(false);
            }
        }
    }
}
