//! Taking a table's byte string apart, while the user's crate is compiled.

use super::{Ints, Lists};

/// The fields that are still to be read. `lr_core::pack` writes them.
pub(super) struct Fields(pub(super) &'static [u8]);

// Inlined, these make one long sum of offsets, on which LLVM's elimination of constraints can take
// exponential time. No parser calls them at run time.
impl Fields {
    #[inline(never)]
    pub(super) const fn number(&mut self) -> usize {
        let (number, rest) = self.0.split_first_chunk().expect("a table has all its fields");
        self.0 = rest;
        u32::from_le_bytes(*number) as usize
    }

    pub(super) const fn flag(&mut self) -> bool {
        self.number() != 0
    }

    #[inline(never)]
    pub(super) const fn bytes(&mut self) -> &'static [u8] {
        let length = self.number();
        let (bytes, rest) = self.0.split_at(length);
        self.0 = rest;
        bytes
    }

    pub(super) const fn text(&mut self) -> &'static str {
        let Ok(text) = core::str::from_utf8(self.bytes()) else {
            panic!("a table's text is UTF-8")
        };
        text
    }

    pub(super) const fn ints(&mut self) -> Ints {
        Ints::new(self.number(), self.bytes())
    }

    pub(super) const fn lists(&mut self) -> Lists {
        Lists { starts: self.ints(), items: self.ints() }
    }
}
