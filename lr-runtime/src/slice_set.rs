//! What a search has seen, which may also be its queue.

use alloc::vec::Vec;

use crate::steps;

/// A hash set of slices, numbered in the order of their insertion and stored end to end.
#[derive(Default)]
pub(crate) struct SliceSet {
    words: Vec<usize>,
    /// By number: where the slice ends in `words`.
    ends: Vec<usize>,
    /// A number plus one, or 0 if vacant. The length is a power of two, and half stay vacant.
    slots: Vec<usize>,
}

impl SliceSet {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, number: usize) -> &[usize] {
        let start = if number == 0 { 0 } else { self.ends[number - 1] };
        &self.words[start..self.ends[number]]
    }

    /// Adds a slice, and returns whether it is new.
    pub(crate) fn insert(&mut self, slice: &[usize]) -> bool {
        let known = self.len();
        self.number(slice) == known
    }

    /// The number of a slice, which is added if it is new.
    pub(crate) fn number(&mut self, slice: &[usize]) -> usize {
        steps::count(slice.len());
        if self.len() * 2 >= self.slots.len() {
            self.slots.clear();
            self.slots.resize((self.len() * 4).max(16), 0);
            for number in 0..self.len() {
                let slot = self.slot(self.get(number));
                self.slots[slot] = number + 1;
            }
        }
        let slot = self.slot(slice);
        if self.slots[slot] == 0 {
            self.words.extend_from_slice(slice);
            self.ends.push(self.words.len());
            self.slots[slot] = self.len();
        }
        self.slots[slot] - 1
    }

    /// Becomes empty at once, without giving up its memory.
    pub(crate) fn clear(&mut self) {
        self.words.clear();
        self.ends.clear();
        self.slots.clear();
    }

    /// The slot where a slice is, or else belongs.
    fn slot(&self, slice: &[usize]) -> usize {
        // Fibonacci hashing: the product's high bits depend on all those of the word.
        let mut hash = 0_u64;
        for &word in slice {
            hash = (hash.rotate_left(29) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        let mut slot = (hash >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != 0 && self.get(self.slots[slot] - 1) != slice {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}
