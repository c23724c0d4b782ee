//! Where the symbols on the stack begin.
//!
//! An ambiguous phrase may begin before its fork does, so a grammar with forks keeps these in every
//! method. That costs less than [spans](super::spans) would, since a reduction changes nothing.

use alloc::vec::Vec;

use super::journal::Journal;

#[derive(Default)]
pub(super) struct Starts {
    /// By slot: the start of the symbol above it.
    by_slot: Vec<usize>,
    /// The end of the last token.
    pub(super) end: usize,
}

impl Starts {
    pub(super) fn are_kept(&self) -> bool {
        !self.by_slot.is_empty()
    }

    #[inline(always)]
    pub(super) fn get(&self, slot: usize) -> usize {
        self.by_slot.get(slot).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: usize, start: usize) {
        match self.by_slot.get_mut(slot) {
            Some(known) => *known = start,
            None => self.grow(slot, start),
        }
    }

    /// Has the empty phrases since the last token begin where the next token does, and clears
    /// their journal.
    #[cold]
    #[inline(never)]
    pub(super) fn place(&mut self, journal: &mut Journal, start: usize) {
        journal.entries().for_each(|entry| self.set(entry.slot, start));
        journal.clear();
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, slot: usize, start: usize) {
        self.by_slot.resize(2 * slot + 32, start);
    }
}
