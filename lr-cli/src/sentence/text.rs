//! Reading an input with the grammar's own lexer.

use std::ops::Range;

use lr_core::classic::shift_reduce;
use lr_core::lexer::{Lexer, Spec};
use lr_core::{ParseTable, Symbol, Terminal};

use super::continues;
use crate::console::Console;
use crate::diagnostic::{self, Diagnostic};
use crate::failure::{Failure, Outcome};
use crate::subject::Subject;

/// Builds a grammar's lexer. Scanners are the user's code and cannot run here, so their rules make
/// the terminal after the grammar's last.
pub(crate) fn lexer(subject: &Subject, spec: &Spec) -> Option<Lexer> {
    let mut spec = spec.clone();
    for rule in spec.rules.iter_mut().filter(|rule| rule.scanner.is_some()) {
        rule.terminal = Some(Terminal::new(subject.grammar().terminal_count()));
        (rule.scanner, rule.soft) = (None, false);
    }
    Lexer::new(&spec).ok()
}

/// A lexer, with the parser that its soft tokens depend on.
pub(crate) struct Reader<'a> {
    subject: &'a Subject,
    lexer: Lexer,
    table: Option<ParseTable>,
    entry: usize,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(
        subject: &'a Subject,
        spec: &Spec,
        entry: usize,
        console: &mut Console,
    ) -> Outcome<Self> {
        let lexer = lexer(subject, spec).ok_or_else(|| {
            let advice = "`rightmost check` shows them, and `--symbols` does without it";
            Failure::Faulty(format!("the grammar's lexer has errors; {advice}"))
        })?;
        let has_soft = spec.rules.iter().any(|rule| rule.soft);
        let table = has_soft.then(|| subject.table(None, console)).transpose()?;
        Ok(Self { subject, lexer, table, entry })
    }

    /// The tokens of a text, and their places.
    pub(crate) fn read(&self, text: &str) -> Result<Vec<(Symbol, Range<usize>)>, Diagnostic> {
        let (grammar, analysis) = (self.subject.grammar(), &self.subject.analysis);
        let parse = |input: &[Symbol]| {
            let table = self.table.as_ref()?;
            shift_reduce::parse(grammar, analysis, table, self.entry, input, |_| {}).err()
        };
        let (mut symbols, mut ranges) = (Vec::new(), Vec::<Range<usize>>::new());
        loop {
            let offset = ranges.last().map_or(0, |range| range.end);
            let lexeme = self.lexer.next(text, offset, |soft| continues(&symbols, soft, parse));
            let range = lexeme.start..lexeme.end;
            match lexeme.terminal {
                Some(Terminal::END) => return Ok(symbols.into_iter().zip(ranges).collect()),
                Some(terminal) if terminal.index() < grammar.terminal_count() => {
                    symbols.push(terminal.into());
                    ranges.push(range);
                }
                Some(_) => {
                    return Err(diagnostic::error(
                        range,
                        "only the grammar's `#[scan]` function can read this",
                    )
                    .note("leave it out, or give the names of the tokens with `--symbols`"));
                }
                None => return Err(diagnostic::error(range, "no token matches this text")),
            }
        }
    }
}
