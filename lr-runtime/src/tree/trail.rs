//! The contexts that a lexer has had, as far as what it skips depends on them.

use alloc::vec::Vec;

use crate::position::Position;

/// Where the lexer has gone on after each token. Most positions are like the one before, and are left out.
pub(super) struct Trail {
    /// Where the input starts.
    pub(super) start: Position,
    /// Each that is kept, after its number among all.
    kept: Vec<(usize, Position)>,
    count: usize,
    is_in_order: bool,
}

impl Trail {
    pub(super) fn new(start: Position) -> Self {
        Self { start, kept: Vec::new(), count: 0, is_in_order: true }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, position: Position) {
        let facts =
            |Position { context, .. }: &Position| (context.mode, context.modes, context.scan_state);
        let last = self.kept.last().map_or(&self.start, |(_, last)| last);
        if !self.is_in_order || facts(&position) != facts(last) {
            self.kept.push((self.count, position));
        }
        self.count += 1;
    }

    /// Keeps all from here on. A deleted token is noted at once, and those before it only when their fork
    /// has closed.
    pub(super) fn expect_disorder(&mut self) {
        self.is_in_order = false;
    }

    /// Forgets the last so many.
    pub(super) fn undo(&mut self, count: usize) {
        self.count = self.count.saturating_sub(count);
        self.kept.truncate(self.kept.partition_point(|&(number, _)| number < self.count));
    }

    /// Those that are kept, by their offsets.
    pub(super) fn into_positions(mut self) -> Vec<Position> {
        if !self.is_in_order {
            self.kept.sort_by_key(|(_, position)| position.offset);
        }
        self.kept.into_iter().map(|(_, position)| position).collect()
    }
}
