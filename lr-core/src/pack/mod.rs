//! Parse tables as the bytes that a generated parser carries.
//!
//! Each table becomes one byte string, which only its `to_bytes` here and its `read` in `lr-runtime`
//! know the layout of.
//!
//! Both forms of the parse table, [`Packed`] and [`Dense`], hold [`ParseTable::action_or_default`]
//! in one *code* per cell. With `s` states and `r` rules:
//!
//! | Code | Action |
//! |---|---|
//! | `0..s` | shift, or go to, that state |
//! | `s..s + r` | reduce by production `code - s` |
//! | `s + r` | accept |
//! | `s + r + 1` | error |

mod comb;
mod dense;
mod explanations;
mod ints;
mod labels;
mod lists;
mod outline;
mod packed;
mod writer;

pub use dense::Dense;
pub use explanations::{Example, Explanations, Flaw};
pub use ints::Ints;
pub use labels::Labels;
pub use lists::Lists;
pub use outline::Outline;
pub use packed::Packed;
pub(crate) use writer::Writer;

use crate::{Action, ParseTable, ProductionId, StateId};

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

/// A state's reduction, if it has no other action, so that a parser need not read a token for it.
///
/// A token that `nonassoc` forbids counts as an action, since the reduction could let it through.
fn sole_reduction(table: &ParseTable, state: StateId) -> Option<ProductionId> {
    let row = table.row(state);
    match &*row.reductions {
        [only] if row.shifts.is_empty() && row.forbidden.is_empty() => Some(only.production),
        _ => None,
    }
}
