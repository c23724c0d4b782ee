//! The source of a parser whose reductions cannot be taken back.

use crate::input::{Ask, Previewable, Reader, Token};
use crate::machine::{self, Source};
use crate::position::Position;
use crate::stack::Cursor;
use crate::tables::Language;

/// A reader that keeps each wrong token from the loop.
pub(super) struct Screened<R> {
    pub(super) reader: R,
    /// The position before the last token.
    pub(super) before: Position,
    /// How many more tokens it gives before it has the loop pause.
    pub(super) allowance: usize,
    /// Whether the loop has been handed a token that is not the reader's.
    pub(super) is_inserting: bool,
}

impl<R: Previewable> Source for Screened<R> {
    type Value = R::Value;

    #[inline(always)]
    fn next(
        &mut self,
        language: &Language,
        stack: &mut Cursor<'_>,
        ask: impl Ask<Self::Value>,
    ) -> Option<Token> {
        self.allowance = self.allowance.checked_sub(1)?;
        match language.has_context() {
            true => self.before = self.reader.position(),
            false => self.before.offset = self.reader.position().offset,
        }
        Some(machine::read(&mut self.reader, language, stack, ask))
    }

    #[inline(always)]
    fn refuses(&mut self, language: &Language, stack: &mut Cursor<'_>, terminal: usize) -> bool {
        let table = language.table;
        match table.guarded(terminal) {
            // The reductions may change what its guards say.
            Some(token) => !token.candidates(table.guards()).any(|it| stack.accepts(table, it)),
            None => !table.is_open_fork(stack.top()) && !stack.accepts(table, terminal),
        }
    }

    #[inline(always)]
    fn value(&mut self) -> R::Value {
        if self.is_inserting { R::Value::default() } else { Reader::value(&mut self.reader) }
    }

    #[inline(always)]
    fn look<T>(&self, at: impl FnOnce(&R::Value) -> T) -> T {
        Reader::look(&self.reader, at)
    }
}
