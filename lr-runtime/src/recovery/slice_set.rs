//! The states that a search has seen, which are also its queue.

use alloc::vec;
use alloc::vec::Vec;

use crate::steps;

/// A hash set of slices, numbered in the order of their insertion and stored end to end.
#[derive(Default)]
pub(super) struct SliceSet {
    words: Vec<usize>,
    /// By number: where the slice ends in `words`.
    ends: Vec<usize>,
    /// A number plus one, or 0 if vacant. The length is a power of two, and half stay vacant.
    slots: Vec<usize>,
}

impl SliceSet {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, number: usize) -> &[usize] {
        let start = if number == 0 { 0 } else { self.ends[number - 1] };
        &self.words[start..self.ends[number]]
    }

    /// Adds a slice, and returns whether it is new.
    pub(super) fn insert(&mut self, slice: &[usize]) -> bool {
        steps::count(slice.len());
        if self.len() * 2 >= self.slots.len() {
            self.slots = vec![0; (self.len() * 4).max(16)];
            for number in 0..self.len() {
                let slot = self.slot(self.get(number));
                self.slots[slot] = number + 1;
            }
        }
        let slot = self.slot(slice);
        let is_new = self.slots[slot] == 0;
        if is_new {
            self.words.extend_from_slice(slice);
            self.ends.push(self.words.len());
            self.slots[slot] = self.len();
        }
        is_new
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
