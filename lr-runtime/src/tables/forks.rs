//! The cells that have several actions, and what decides between two readings of a phrase.

use super::{Fields, Ints, Lists, State};

/// The part of a table that only a grammar with forks has. See `lr_core::pack::Forks`.
pub(crate) struct Forks {
    terminals: Lists,
    actions: Lists,
    preferences: Ints,
    alternatives: Ints,
    texts: &'static str,
    starts: Ints,
}

impl Forks {
    pub(super) const fn read(fields: &mut Fields) -> Self {
        Self {
            terminals: fields.lists(),
            actions: fields.lists(),
            preferences: fields.ints(),
            alternatives: fields.ints(),
            texts: fields.text(),
            starts: fields.ints(),
        }
    }

    /// The codes of the actions in a cell that forks.
    #[inline(always)]
    pub(super) fn codes(&self, state: State, terminal: usize) -> impl Iterator<Item = usize> {
        let mut cell = self.terminals.starts.get(state as usize);
        while self.terminals.items.get(cell) != terminal {
            cell += 1;
        }
        self.actions.get(cell)
    }

    /// The `#[prefer]` of a production's own alternative, and the sum of those inlined into it.
    pub(crate) fn preferences(&self, production: usize) -> [i32; 2] {
        [0, 1].map(|part| (self.preferences.get(production * 2 + part) as u32).cast_signed())
    }

    /// The number of the alternative that a production spells out, unless its rule only serves a
    /// repetition or a fragment.
    pub(crate) fn alternative(&self, production: usize) -> Option<usize> {
        let entry = self.alternatives.get(production);
        (entry % 2 == 1).then_some(entry / 2)
    }

    /// The alternative that a production comes from, as it is written.
    pub(crate) fn text(&self, production: usize) -> &'static str {
        let number = self.alternatives.get(production) / 2;
        &self.texts[self.starts.get(number)..self.starts.get(number + 1)]
    }
}
