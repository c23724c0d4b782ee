//! The source of a parser whose reductions cannot be taken back.

use crate::hint::seldom;
use crate::input::{Ask, Previewable, Reader, Token};
use crate::machine::{self, Source};
use crate::position::Position;
use crate::stack::Cursor;
use crate::tables::{END, Language};

/// A reader that keeps wrong tokens from the actions, and can go back to before the last.
pub(super) struct Screened<R> {
    pub(super) reader: R,
    /// The position before the last token.
    pub(super) before: Position,
    /// How many more tokens it gives before it has the loop pause.
    pub(super) allowance: usize,
    /// A token that is not the reader's, to give before it pauses.
    pub(super) inserted: Option<Token>,
    /// Whether it has had one to give.
    pub(super) is_inserting: bool,
}

impl<R: Previewable> Source for Screened<R> {
    type Value = R::Value;

    const PROVES_TOKENS: bool = true;

    #[inline(always)]
    fn can_see_actions(language: &Language) -> bool {
        R::can_see_actions(language)
    }

    #[inline(always)]
    fn next(
        &mut self,
        language: &Language,
        stack: &mut Cursor<'_>,
        ask: impl Ask<Self::Value>,
    ) -> Option<Token> {
        if self.allowance == 0 {
            seldom();
            return self.inserted.take();
        }
        self.allowance -= 1;
        match language.has_context() {
            true => self.before = self.reader.position(),
            false => self.before.offset = self.reader.position().offset,
        }
        Some(machine::read(&mut self.reader, language, stack, ask))
    }

    /// A rule may take the end of the input, and only then turn out not to fit.
    #[inline(always)]
    fn refuses(&mut self, language: &Language, stack: &mut Cursor<'_>, terminal: usize) -> bool {
        let table = language.table;
        table.shifts_end()
            && terminal == END
            && !table.is_open_fork(stack.top())
            && !stack.accepts(table, END)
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
