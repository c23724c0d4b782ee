//! Finding out what is wrong with some input, by reading it without actions.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::{Error, Expected, Problem};
use crate::grammar::Language;
use crate::input::{Source, TextSource};
use crate::oracle::Oracle;
use crate::stack::Settings;
use crate::tables::{END, Packed, State};
use crate::trial::{Trial, Verdict};

/// A parser that runs no action, and that a refused token leaves as it was.
///
/// Only soft tokens are refused more than once, so only a grammar that may have some, which `SOFT`
/// says, links the oracle.
struct Recognizer<const SOFT: bool> {
    table: &'static Packed,
    stack: Vec<State>,
    trial: Trial,
    oracle: Oracle<'static>,
}

impl<const SOFT: bool> Recognizer<SOFT> {
    fn new(language: &Language, entry: usize) -> Self {
        let (table, stack) = (language.table, vec![entry as State]);
        Self { table, stack, trial: Trial::default(), oracle: Oracle::new(table) }
    }

    fn shifts(&mut self, terminal: usize) -> bool {
        self.trial.reset(&self.stack);
        let verdict = if SOFT {
            self.oracle.advance(&self.stack, &mut self.trial, terminal)
        } else {
            self.trial.advance(self.table, &self.stack, terminal)
        };
        verdict == Verdict::Shifted
    }

    /// Shifts a token if it can, and returns whether it did.
    fn take(&mut self, terminal: usize) -> bool {
        let is_shifted = self.shifts(terminal);
        if is_shifted {
            self.oracle.cut(self.trial.depth);
            self.trial.commit(&mut self.stack);
        }
        is_shifted
    }
}

/// The first syntax error in a text that has one.
#[cold]
pub(crate) fn replay(language: &'static Language, text: &str, settings: Settings) -> Problem {
    first_error::<false>(language, text, settings)
}

/// The same, in linear time even if soft tokens are refused again and again.
#[cold]
pub(crate) fn replay_soft(language: &'static Language, text: &str, settings: Settings) -> Problem {
    first_error::<true>(language, text, settings)
}

fn first_error<const SOFT: bool>(
    language: &'static Language,
    text: &str,
    settings: Settings,
) -> Problem {
    let mut source = TextSource::new(language, text);
    let mut parser = Recognizer::<SOFT>::new(language, settings.entry);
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
pub(crate) fn expected_after<E>(
    language: &'static Language,
    source: &mut impl Source,
    settings: Settings,
) -> Result<Vec<&'static str>, Error<E>> {
    let mut parser = Recognizer::<true>::new(language, settings.entry);
    let problem = loop {
        let lookahead = source.next(|terminal| parser.shifts(terminal));
        if lookahead.terminal == END {
            return Ok(Expected::names_at(language, &parser.stack));
        } else if !parser.take(lookahead.terminal) {
            break match source.text() {
                Some(text) => replay_soft(language, text, settings),
                None => Problem::refusal(source.refusal(language, &parser.stack, &lookahead)),
            };
        } else if settings.is_exceeded_by(&parser.stack) {
            break Problem::too_deep(settings.max_depth, lookahead.span);
        }
    };
    Err(Error::new(problem, source.text()))
}
