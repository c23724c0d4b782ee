//! A table's fields, one after another in a single byte string.
//!
//! `lr-runtime` reads them back in the same order while the user's crate is compiled, so the code
//! that emits a table need not know what is in it.

use super::{Ints, Lists};

#[derive(Default)]
pub(crate) struct Writer(Vec<u8>);

impl Writer {
    /// Four bytes, little-endian.
    pub(crate) fn number(mut self, number: usize) -> Self {
        self.0.extend_from_slice(&(number as u32).to_le_bytes());
        self
    }

    pub(crate) fn flag(self, flag: bool) -> Self {
        self.number(flag.into())
    }

    /// Their number, and then the bytes.
    pub(crate) fn bytes(self, bytes: &[u8]) -> Self {
        let mut this = self.number(bytes.len());
        this.0.extend_from_slice(bytes);
        this
    }

    pub(crate) fn ints(self, ints: &Ints) -> Self {
        self.number(ints.width).bytes(&ints.bytes)
    }

    pub(crate) fn lists(self, lists: &Lists) -> Self {
        self.ints(&lists.starts).ints(&lists.items)
    }

    pub(crate) fn finish(self) -> Vec<u8> {
        self.0
    }
}
