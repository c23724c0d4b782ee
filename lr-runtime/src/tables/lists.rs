//! Lists of integers in byte strings.

use super::Ints;

/// Numbered lists, stored end to end.
#[derive(Clone, Copy)]
pub(crate) struct Lists {
    /// Where each list starts in `items`, and then where the last one ends.
    pub(super) starts: Ints,
    /// The items of all the lists.
    pub(super) items: Ints,
}

impl Lists {
    #[inline(always)]
    pub(crate) fn get(&self, number: usize) -> impl Iterator<Item = usize> {
        (self.starts.get(number)..self.starts.get(number + 1)).map(|index| self.items.get(index))
    }
}
