//! What the macro emits, and how to look things up in it.
//!
//! `lr_core::pack` writes each table as one byte string, and explains its fields. The `read`
//! functions here run while the user's crate is compiled, so every size and width is a constant in
//! the parser's loop. Nothing here knows of stacks, input or errors.

mod context;
mod dense;
mod fields;
mod forks;
mod guards;
mod ints;
mod items;
mod language;
mod lexicon;
mod lists;
mod outline;
mod packed;
mod scan_state;
mod table;

use context::ContextRules;
pub(crate) use context::{Bracket, Effect, Layout, Trigger};
pub use dense::Dense;
use fields::Fields;
pub(crate) use forks::Forks;
pub use guards::{Guard, Guarded};
pub use ints::Ints;
pub(crate) use items::Item;
pub use items::Items;
pub(crate) use language::Mistake;
pub use language::{Explanations, Labels, Language};
pub(crate) use lexicon::Scan;
pub use lexicon::{Lexicon, Scanner};
use lists::Lists;
pub use outline::Outline;
pub(crate) use outline::{FORM_BITS, Phrase, UNNAMED};
pub use packed::Packed;
pub use scan_state::{ScanState, scan_state};
pub use table::Table;

/// The terminal at the end of the input.
pub(crate) const END: usize = 0;

/// A state of the LR automaton, by its number.
pub(crate) type State = u32;

/// A row of a [`Table`], which is what a parser has on top of its stack.
///
/// Each state has the row of its own number. A dense table has further, *fused* rows, each of which
/// stands for a state and the reductions without an action that a lookahead would cause there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(pub u32);

/// A cell of the ACTION table as it is stored, which a loop can keep in one register.
#[derive(Clone, Copy)]
pub struct Cell(usize);

/// What a cell of the ACTION table says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take the token and go on in this row.
    Shift(Row),
    /// Reduce by this production.
    Reduce(usize),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
    /// Follow several actions at once, or go on with a fork that is open.
    Fork,
}

/// What reducing by a production does to the stack.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The number of symbols taken off.
    pub length: usize,
    /// The nonterminal put on.
    pub lhs: usize,
}
