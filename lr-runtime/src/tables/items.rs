//! Which phrases are open in each state, and what they are made of.

use core::iter;

use super::{Fields, Lists, State};

/// See `lr_core::pack::Items`. A symbol here is a terminal, or a nonterminal plus the number of those.
pub struct Items {
    pub(crate) nonterminals: usize,
    kernels: Lists,
    symbols: Lists,
}

/// A production, of which so many symbols are on the stack. Only a start state has an item with none,
/// whose production is just the rule of its entry point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Item {
    pub(crate) production: usize,
    pub(crate) dot: usize,
}

impl Items {
    /// Reads what `lr-core` wrote.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut fields = Fields(bytes);
        Self { nonterminals: fields.number(), kernels: fields.lists(), symbols: fields.lists() }
    }

    /// The phrases that may be open in a state.
    pub(crate) fn kernel(&self, state: State) -> impl Iterator<Item = Item> {
        let mut numbers = self.kernels.get(state as usize);
        iter::from_fn(move || Some(Item { production: numbers.next()?, dot: numbers.next()? }))
    }

    /// The symbols that an item still lacks.
    pub(crate) fn rest(&self, Item { production, dot }: Item) -> impl Iterator<Item = usize> {
        self.symbols.get(production).skip(dot)
    }
}
