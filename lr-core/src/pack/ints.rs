//! Arrays of integers as byte strings, which rustc takes in ten times as fast as lists of literals.

/// Unsigned little-endian integers, all as wide as the largest needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ints {
    /// The bytes in each: 1, 2 or 4.
    pub width: usize,
    /// The integers, one after another, and padding that makes the last four bytes long.
    pub bytes: Vec<u8>,
}

impl Ints {
    /// Encodes the values.
    pub fn new(values: &[u32]) -> Self {
        let mut all_bits = 0;
        for &value in values {
            all_bits |= value;
        }
        let width = match all_bits {
            0..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        };
        let length = values.len() * width;
        let mut bytes = vec![0; length + 4 - width].into_boxed_slice();
        let mut at = 0;
        while at < length {
            bytes[at] = (values[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        Self { width, bytes: bytes.into() }
    }
}
