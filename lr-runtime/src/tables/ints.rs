//! Arrays of integers in byte strings.

/// Unsigned little-endian integers of one width.
///
/// In a constant the width is known, and reading one is a single load. Elsewhere it is a load and
/// a mask, which is less code than a case for each width.
#[derive(Clone, Copy)]
pub struct Ints {
    width: usize,
    len: usize,
    bytes: &'static [u8],
}

impl Ints {
    /// Takes integers of 1, 2 or 4 bytes each, and padding that makes the last four bytes long.
    pub const fn new(width: usize, bytes: &'static [u8]) -> Self {
        Self { width, len: (bytes.len() + width - 4) / width, bytes }
    }

    /// The integer at an index.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        // In a constant this one comparison settles those that follow, which are then left out.
        if index >= self.len {
            out_of_range();
        }
        let at = index * self.width;
        let Some(&[a, b, c, d]) = self.bytes.get(at..at + 4) else { out_of_range() };
        (u32::from_le_bytes([a, b, c, d]) & u32::MAX >> (32 - 8 * self.width)) as usize
    }

    /// The same, but quicker for single bytes where the width is not known. Keep it out of a parser's
    /// loop: there it can cost LLVM's elimination of constraints minutes.
    #[inline(always)]
    pub(super) fn get_narrow(&self, index: usize) -> usize {
        match self.bytes.get(index) {
            Some(&byte) if self.width == 1 => byte.into(),
            _ => self.get(index),
        }
    }

    #[inline(always)]
    pub(super) const fn len(&self) -> usize {
        self.len
    }
}

#[cold]
fn out_of_range() -> ! {
    unreachable!("a table has every index that the others give")
}
