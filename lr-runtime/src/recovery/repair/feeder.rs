//! How a parser without actions follows a plan.

use alloc::boxed::Box;

use super::derivations::Step;
use super::follow::{self, Follower, Halt};
use super::history::{History, Mark};
use super::plan::Correction;
use super::sink::{Origin, RepairSink};
use crate::input::{Placed, Seek, Token};
use crate::machine::{self, Given, Stop};
use crate::span::Span;
use crate::stack::Stack;
use crate::tables::Language;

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
    fn mark(&self, origin: Origin) -> Mark {
        Mark::new(origin, self.input.position(), (self.language)().has_context())
    }

    fn feed(&mut self, token: Token, origin: Origin) -> Result<(), Halt> {
        let source = &mut Given { value: self.mark(origin), waits: |_| false };
        match machine::run(self.language, self.stack, source, self.history, Some(token)).0 {
            Stop::Blocked(_) => Err(Halt::AtLimit(Box::new(self.stack.too_deep(self.error)))),
            Stop::FailedFork(problem) => Err(Halt::AtLimit(problem)),
            _ => Ok(()),
        }
    }
}

impl<L: Fn() -> &'static Language + Copy, K: RepairSink> Follower for Feeder<'_, '_, L, K> {
    fn input(&mut self) -> &mut dyn Seek {
        self.input
    }

    fn stack(&mut self) -> &mut Stack {
        self.stack
    }

    fn take_next(&mut self) -> Result<(), Halt> {
        let language = (self.language)();
        let accepts = &mut |terminal| self.stack.accepts(language.table, terminal);
        let token = self.input.read_at(language, self.input.position(), accepts).token;
        self.feed(token, Origin::Input)
    }

    fn insert(&mut self, token: Token) -> Result<(), Halt> {
        self.feed(token, Origin::Inserted)
    }

    fn delete(&mut self, correction: &Correction, placed: Placed) {
        let sink = self.history.sink();
        sink.resume_at(correction.position);
        sink.delete(placed.token.terminal, self.input.extent(placed));
        sink.resume_at(correction.next);
    }

    fn abandon(&mut self, symbols: usize) {
        for _ in 0..symbols {
            self.stack.pop((self.language)().table);
        }
        self.history.sink().abandon(symbols);
    }

    fn make(&mut self, step: Step, span: Span) {
        let (table, mark) = (K::table((self.language)()), self.mark(Origin::Inserted));
        follow::make(self.history, table, step, (span, mark));
    }
}
