//! What has been pushed onto a stack since its last token.

use alloc::vec::Vec;

use crate::tables::State;

/// A state that was stored when an empty phrase, or the end of the input, was pushed on top of it.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub(super) slot: usize,
    pub(super) stored: State,
    /// What the slot held before.
    pub(super) replaced: State,
}

/// A list of entries. It seldom has more than one, for which it needs no allocation.
#[derive(Clone, Default)]
pub(super) struct Journal {
    len: usize,
    first: Entry,
    /// The others, and perhaps stale ones after them.
    rest: Vec<Entry>,
}

impl Journal {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: Entry) {
        match self.len.checked_sub(1) {
            None => self.first = entry,
            Some(kept) => {
                self.rest.truncate(kept);
                self.rest.push(entry);
            }
        }
        self.len += 1;
    }

    pub(super) fn get(&self, index: usize) -> Entry {
        index.checked_sub(1).map_or(self.first, |index| self.rest[index])
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> {
        (0..self.len).map(|index| self.get(index))
    }
}
