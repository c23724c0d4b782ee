//! Carrying out a plan, by handing the parser's loop one token at a time.

use alloc::boxed::Box;

use super::history::{History, Mark};
use super::plan::{Change, Plan};
use super::sink::{Ending, Origin, RepairSink};
use crate::error::Problem;
use crate::input::{Seek, Token};
use crate::machine::{self, Given, Stop};
use crate::position::Position;
use crate::span::Span;
use crate::stack::Stack;
use crate::tables::Language;

/// The problem of a parse that has come to a limit.
type AtLimit = Box<Problem>;

/// A parser that has gone back to where a plan begins.
pub(super) struct Feeder<'a, 'sink, L, K> {
    /// Gives the language.
    pub(super) language: L,
    pub(super) stack: &'a mut Stack,
    pub(super) input: &'a mut dyn Seek,
    pub(super) history: &'a mut History<'sink, K>,
    /// The span of the token that was refused.
    pub(super) error: Span,
}

impl<L: Fn() -> &'static Language + Copy, K: RepairSink> Feeder<'_, '_, L, K> {
    /// Carries out a plan from its start, and returns how the parse ends if it does.
    pub(super) fn follow(
        &mut self,
        start: Position,
        plan: &Plan,
    ) -> Result<Option<Ending>, AtLimit> {
        self.input.seek(start);
        for correction in &plan.corrections {
            self.read_up_to(correction.position)?;
            self.input.seek(correction.next);
            match correction.change {
                Change::Insert(terminal) => {
                    let offset = self.input.offset(correction.next);
                    self.feed(
                        Token { terminal, span: Span::new(offset, offset) },
                        Origin::Inserted,
                    )?;
                }
                Change::Delete(placed) => {
                    let sink = self.history.sink();
                    sink.resume_at(correction.position);
                    sink.delete(placed.token.terminal, self.input.extent(placed));
                    sink.resume_at(correction.next);
                }
                Change::Abandon(symbols) => self.abandon(symbols),
            }
        }
        if let Some(end) = plan.end {
            return self.read_up_to(end).map(|()| None);
        }
        // The end is refused, but it still completes some phrases.
        let end = self.read();
        self.feed(end, Origin::Input)?;
        self.abandon(self.stack.depth());
        Ok(Some(Ending::Unfinished(end.span.end)))
    }

    fn read_up_to(&mut self, position: Position) -> Result<(), AtLimit> {
        while self.input.position().progress() < position.progress() {
            let token = self.read();
            self.feed(token, Origin::Input)?;
        }
        Ok(())
    }

    fn read(&mut self) -> Token {
        let language = (self.language)();
        let accepts = &mut |terminal| self.stack.accepts(language.table, terminal);
        self.input.read_at(language, self.input.position(), accepts).token
    }

    fn feed(&mut self, token: Token, origin: Origin) -> Result<(), AtLimit> {
        let value = Mark::new(origin, self.input.position(), (self.language)().has_context());
        let source = &mut Given { value, waits: |_| false };
        match machine::run(self.language, self.stack, source, self.history, Some(token)).0 {
            Stop::Blocked(_) => Err(Box::new(self.stack.too_deep(self.error))),
            Stop::FailedFork(problem) => Err(problem),
            _ => Ok(()),
        }
    }

    fn abandon(&mut self, symbols: usize) {
        for _ in 0..symbols {
            self.stack.pop((self.language)().table);
        }
        self.history.sink().abandon(symbols);
    }
}
