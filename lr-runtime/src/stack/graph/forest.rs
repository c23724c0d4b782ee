//! How the phrases in a graph were made.

use alloc::vec::Vec;
use core::iter;

use super::{Id, NONE};
use crate::tables::Table;

/// The derivations of all phrases, end to end. Each is the place of the phrase's next derivation, a
/// production, and the links of its symbols from the last to the first.
#[derive(Default)]
pub(in crate::stack) struct Forest(Vec<u32>);

/// One way to make a phrase.
#[derive(Clone, Copy)]
pub(in crate::stack) struct Derivation<'a> {
    /// Where it is in the forest.
    pub(in crate::stack) place: u32,
    pub(in crate::stack) production: usize,
    /// The links of its symbols, from the last to the first.
    pub(in crate::stack) symbols: &'a [Id],
}

impl Forest {
    /// The place that the next derivation will have.
    #[inline]
    pub(in crate::stack) fn end(&self) -> u32 {
        self.0.len() as u32
    }

    /// Drops the derivations from this place on.
    #[inline]
    pub(in crate::stack) fn truncate(&mut self, end: u32) {
        self.0.truncate(end as usize);
    }

    /// Adds a derivation to a phrase, given the place of its first.
    #[inline(always)]
    pub(super) fn add(&mut self, first: &mut u32, production: usize, symbols: &[Id]) {
        let place = self.end();
        let next = match self.0.get_mut(*first as usize) {
            Some(next) => core::mem::replace(next, place),
            None => {
                *first = place;
                NONE
            }
        };
        let head = [next, production as u32];
        match *symbols {
            [only] => self.0.extend([head[0], head[1], only]),
            // Most productions are too short to be worth a call of `memcpy`.
            _ => head.iter().chain(symbols).for_each(|&word| self.0.push(word)),
        }
    }

    #[inline(always)]
    pub(in crate::stack) fn get(&self, table: Table, place: u32) -> Derivation<'_> {
        let production = self.production(place);
        let symbols = &self.0[place as usize + 2..][..table.shape(production).length];
        Derivation { place, production, symbols }
    }

    #[inline]
    pub(in crate::stack) fn production(&self, place: u32) -> usize {
        self.0[place as usize + 1] as usize
    }

    /// Whether a phrase has other derivations than its first.
    #[inline]
    pub(in crate::stack) fn has_others(&self, first: u32) -> bool {
        self.0[first as usize] != NONE
    }

    /// The derivations of a phrase, given the place of its first. A token has none.
    pub(in crate::stack) fn all(
        &self,
        table: Table,
        first: u32,
    ) -> impl Iterator<Item = Derivation<'_>> {
        let places = iter::successors(Some(first), |&place| self.0.get(place as usize).copied());
        places.take_while(|&place| place != NONE).map(move |place| self.get(table, place))
    }
}
