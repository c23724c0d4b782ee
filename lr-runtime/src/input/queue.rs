//! The tokens that a repair has looked ahead at, until the parser gets to them.

use alloc::boxed::Box;
use alloc::collections::VecDeque;

use super::{Ask, Explore, Inspect, Placed, Previewable, Reader, Seek, Token, unasked};
use crate::error::{LexerError, Unreadable};
use crate::position::Position;
use crate::tables::Language;

/// A reader that can give up what it knows of its last token, and later take that back.
pub(super) trait Restore: Reader {
    /// The token's value, and the lexer's error if it was one.
    fn take_last(&mut self) -> (Self::Value, Option<Box<LexerError>>);

    fn restore(&mut self, value: Self::Value, error: Option<Box<LexerError>>);
}

/// It is empty until there is an error, so valid input pays only for a test of that.
pub(super) struct Queue<R: Reader> {
    reader: R,
    /// The tokens from the position `first` on.
    entries: VecDeque<Entry<R::Value>>,
    first: usize,
    /// The index in `entries` of the next one to give.
    next: usize,
    /// The ends of the two tokens before `first`, in their order.
    ends: [usize; 2],
}

struct Entry<V> {
    token: Token,
    value: V,
    error: Option<Box<LexerError>>,
}

impl<R: Restore> Queue<R> {
    #[inline(always)]
    pub(super) fn new(reader: R) -> Self {
        Self { reader, entries: VecDeque::new(), first: 0, next: 0, ends: [0; 2] }
    }

    /// Drops the tokens that a repair has passed over, and gives the next if that is here.
    #[cold]
    fn pop(&mut self) -> Option<Token> {
        self.ends[1] = self.offset(self.position());
        self.entries.drain(..self.next);
        (self.first, self.next) = (self.first + self.next, 0);
        let Entry { token, value, error } = self.entries.pop_front()?;
        self.reader.restore(value, error);
        Some(token)
    }

    fn entry(&mut self, token: Token) -> Entry<R::Value> {
        let (value, error) = self.reader.take_last();
        Entry { token, value, error }
    }
}

impl<R: Reader> Inspect for Queue<R> {
    fn unreadable(&self) -> Unreadable {
        self.reader.unreadable()
    }
}

impl<R: Restore> Reader for Queue<R> {
    type Value = R::Value;

    #[inline(always)]
    fn read(
        &mut self,
        language: &Language,
        ask: impl Ask<R::Value>,
        accepts: impl FnMut(usize) -> bool,
    ) -> Token {
        let queued = if self.entries.is_empty() { None } else { self.pop() };
        let token = match queued {
            Some(token) => token,
            None => self.reader.read(language, ask, accepts),
        };
        (self.first, self.ends) = (self.first + 1, [self.ends[1], token.span.end]);
        token
    }

    #[inline(always)]
    fn value(&mut self) -> R::Value {
        self.reader.value()
    }

    #[inline(always)]
    fn look<T>(&self, at: impl FnOnce(&R::Value) -> T) -> T {
        self.reader.look(at)
    }
}

impl<R: Restore> Previewable for Queue<R> {
    fn keep(&mut self, last: Token) {
        let entry = self.entry(last);
        self.entries.push_front(entry);
        (self.first, self.next, self.ends[1]) = (self.first - 1, 1, self.ends[0]);
    }

    fn preview(
        &mut self,
        language: &Language,
        position: Position,
        ask: impl Ask<R::Value>,
        accepts: &mut dyn FnMut(usize) -> bool,
    ) -> Placed {
        let Placed { token, next } = self.read_at(language, position, accepts);
        Placed { token: ask(token, &self.entries[self.next - 1].value), next }
    }
}

impl<R: Restore> Explore for Queue<R> {
    fn read_at(
        &mut self,
        language: &Language,
        position: Position,
        _: &mut dyn FnMut(usize) -> bool,
    ) -> Placed {
        self.seek(position);
        if self.next == self.entries.len() {
            let token = self.reader.read(language, unasked, |_| true);
            let entry = self.entry(token);
            self.entries.push_back(entry);
        }
        self.next += 1;
        Placed { token: self.entries[self.next - 1].token, next: self.position() }
    }
}

impl<R: Restore> Seek for Queue<R> {
    #[inline(always)]
    fn position(&self) -> Position {
        Position::at(self.first + self.next)
    }

    fn seek(&mut self, position: Position) {
        self.next = position.offset - self.first;
    }

    fn offset(&self, position: Position) -> usize {
        let before = (position.offset - self.first).checked_sub(1);
        before.map_or(self.ends[1], |index| self.entries[index].token.span.end)
    }
}
