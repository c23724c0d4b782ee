//! Arrays of integers in byte strings.

/// Unsigned little-endian integers of one width.
///
/// In a constant the width is known, and reading one is a single load.
#[derive(Clone, Copy)]
pub struct Ints {
    /// The bytes in each: 1, 2 or 4.
    pub width: usize,
    /// The integers, one after another.
    pub bytes: &'static [u8],
}

impl Ints {
    /// The integer at an index.
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index].into(),
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]).into(),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }
}
