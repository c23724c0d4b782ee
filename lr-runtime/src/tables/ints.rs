//! Arrays of integers in byte strings.

/// Unsigned little-endian integers of one width.
///
/// In a constant the width is known, and reading one is a single load. Elsewhere it is a load and
/// a mask, which is less code than a case for each width.
#[derive(Clone, Copy)]
pub struct Ints {
    /// The bytes in each: 1, 2 or 4.
    pub width: usize,
    /// The integers, one after another, and padding that makes the last four bytes long.
    pub bytes: &'static [u8],
}

impl Ints {
    /// The integer at an index.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        let at = index * self.width;
        let Some(&[a, b, c, d]) = self.bytes.get(at..at + 4) else { out_of_range() };
        (u32::from_le_bytes([a, b, c, d]) & u32::MAX >> (32 - 8 * self.width)) as usize
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        (self.bytes.len() + self.width - 4) >> (self.width / 2)
    }
}

#[cold]
fn out_of_range() -> ! {
    unreachable!("a table has every index that the others give")
}
