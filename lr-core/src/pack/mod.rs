//! Parse tables as the bytes that a generated parser carries.
//!
//! Both forms, [`Packed`] and [`Dense`], hold [`ParseTable::action_or_default`] in one *code* per
//! cell. With `s` states and `r` rules:
//!
//! | Code | Action |
//! |---|---|
//! | `0..s` | shift, or go to, that state |
//! | `s..s + r` | reduce by production `code - s` |
//! | `s + r` | accept |
//! | `s + r + 1` | error |
//!
//! The *columns* of a row are the terminals, then one for input that is no token, then the
//! nonterminals.

mod comb;
mod dense;
mod explanations;
mod ints;
mod labels;
mod lists;
mod outline;
mod packed;

pub use dense::Dense;
pub use explanations::{Example, Explanations, Flaw};
pub use ints::Ints;
pub use labels::Labels;
pub use lists::Lists;
pub use outline::Outline;
pub use packed::Packed;

#[cfg(doc)]
use crate::ParseTable;
use crate::{Action, Grammar, Nonterminal};

/// The numbering of actions in a table with so many states and rules.
#[derive(Clone, Copy)]
struct Codes {
    states: usize,
    rules: usize,
}

impl Codes {
    #[inline(always)]
    fn of(self, action: Action) -> u32 {
        (match action {
            Action::Shift(state) => state.index(),
            Action::Reduce(production) => self.states + production.index(),
            Action::Accept => self.states + self.rules,
            Action::Error => self.states + self.rules + 1,
        }) as u32
    }
}

fn column_of(grammar: &Grammar, nonterminal: Nonterminal) -> usize {
    grammar.terminal_count() + 1 + nonterminal.index()
}

fn column_count(grammar: &Grammar) -> usize {
    grammar.terminal_count() + 1 + grammar.nonterminal_count() - grammar.entries().len()
}
