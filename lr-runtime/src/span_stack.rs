//! The spans of the symbols on the parser's stack.
//!
//! Each symbol is marked with where its first token starts and where the token before that ended.
//! A symbol's own end is thus in the mark above it, so a reduction only drops marks, and an empty
//! symbol at either end of an alternative adds no whitespace to it.

use alloc::vec::Vec;

use crate::Span;

#[derive(Clone, Copy)]
struct Mark {
    start: usize,
    previous_end: usize,
}

/// Where each symbol on the stack is in the input.
#[derive(Default)]
pub struct SpanStack {
    marks: Vec<Mark>,
    /// The end of the last token shifted.
    end: usize,
    /// The part of a production whose inlined action failed.
    blamed: Option<Span>,
}

impl SpanStack {
    /// The span of `count` symbols, which have `above` more on top of them.
    #[inline]
    pub fn span(&self, count: usize, above: usize) -> Span {
        let after = self.marks.len() - above;
        let end = self.marks.get(after).map_or(self.end, |mark| mark.previous_end);
        let start = self.marks.get(after - count).map_or(end, |mark| mark.start);
        Span::new(start.min(end), end)
    }

    /// Puts the failure of the current reduction down to these of its symbols.
    #[cold]
    pub fn blame(&mut self, count: usize, above: usize) {
        self.blamed = Some(self.span(count, above));
    }

    /// Where the reduction of `length` symbols failed.
    pub(crate) fn failure(&self, length: usize) -> Span {
        self.blamed.unwrap_or_else(|| self.span(length, 0))
    }

    #[inline]
    pub(crate) fn shift(&mut self, terminal: usize, token: Span) {
        self.marks.push(Mark { start: token.start, previous_end: self.end });
        // The end of the input lies past any trailing whitespace, and is no token of a span.
        if terminal != crate::tables::END {
            self.end = token.end;
        }
    }

    /// Forgets the top symbol, and returns its span.
    pub(crate) fn pop(&mut self) -> Span {
        let span = self.span(1, 0);
        self.end = self.marks.pop().map_or(self.end, |mark| mark.previous_end);
        span
    }

    #[inline]
    pub(crate) fn reduce(&mut self, length: usize, lookahead: Span) {
        if length == 0 {
            self.marks.push(Mark { start: lookahead.start, previous_end: self.end });
        } else {
            self.marks.truncate(self.marks.len() - (length - 1));
        }
    }
}
