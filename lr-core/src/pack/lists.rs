//! Lists of integers as byte strings.

use super::Ints;

/// Numbered lists, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists {
    /// Where each list starts in `items`, and then where the last one ends.
    pub starts: Ints,
    /// The items of all the lists.
    pub items: Ints,
}

impl Lists {
    pub(crate) fn new(lists: &[Vec<u32>]) -> Self {
        let (mut starts, mut items) = (vec![0], Vec::new());
        for list in lists {
            items.extend_from_slice(list);
            starts.push(items.len() as u32);
        }
        Self { starts: Ints::new(&starts), items: Ints::new(&items) }
    }
}
