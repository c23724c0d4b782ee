//! Finding out what is wrong with some input, by reading it without actions.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::{Expected, Problem};
use crate::grammar::Language;
use crate::input::{Source, TextSource};
use crate::stack::Settings;
use crate::tables::{END, Packed, State};
use crate::trial::{Trial, Verdict};

/// A parser that runs no action, and that a refused token leaves as it was.
struct Recognizer {
    table: &'static Packed,
    stack: Vec<State>,
    trial: Trial,
}

impl Recognizer {
    fn new(language: &Language, entry: usize) -> Self {
        Self { table: language.table, stack: vec![entry as State], trial: Trial::default() }
    }

    fn shifts(&mut self, terminal: usize) -> bool {
        self.trial.reset(&self.stack);
        self.trial.advance(self.table, &self.stack, terminal) == Verdict::Shifted
    }

    /// Shifts a token if it can, and returns whether it did.
    fn take(&mut self, terminal: usize) -> bool {
        let is_shifted = self.shifts(terminal);
        if is_shifted {
            self.trial.commit(&mut self.stack);
        }
        is_shifted
    }
}

/// The first syntax error in a text that has one.
#[cold]
pub(crate) fn replay(language: &'static Language, text: &str, settings: Settings) -> Problem {
    let mut source = TextSource::new(language, text);
    let mut parser = Recognizer::new(language, settings.entry);
    let mut is_cut_off = false;
    loop {
        let mut accepts = |terminal| parser.shifts(terminal);
        let lookahead = source.next(&mut accepts);
        is_cut_off =
            is_cut_off || lookahead.terminal != END && source.is_cut_off(&lookahead, &mut accepts);
        if !parser.take(lookahead.terminal) {
            let mut problem = Problem::refusal(source.refusal(language, &parser.stack, &lookahead));
            problem.is_incomplete |= is_cut_off;
            return problem;
        }
    }
}

/// The names of the tokens that may follow all those of a source.
pub(crate) fn expected_after(
    language: &'static Language,
    source: &mut impl Source,
    settings: Settings,
) -> Result<Vec<&'static str>, Problem> {
    let mut parser = Recognizer::new(language, settings.entry);
    loop {
        let lookahead = source.next(|terminal| parser.shifts(terminal));
        if lookahead.terminal == END {
            return Ok(Expected::names_at(language, &parser.stack));
        } else if !parser.take(lookahead.terminal) {
            return Err(match source.text() {
                Some(text) => replay(language, text, settings),
                None => Problem::refusal(source.refusal(language, &parser.stack, &lookahead)),
            });
        } else if settings.is_exceeded_by(&parser.stack) {
            return Err(Problem::too_deep(settings.max_depth, lookahead.span));
        }
    }
}
