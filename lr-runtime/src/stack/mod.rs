//! The parser's stacks, and trying a token without taking it.
//!
//! States, spans and values each have a stack of their own, so that a method keeps only those it
//! needs. Nothing here knows where tokens come from.

mod cursor;
mod journal;
mod shortcuts;
mod spans;
mod states;
mod trial;
mod values;

pub(crate) use cursor::{Cursor, Full};
pub(crate) use shortcuts::Base;
pub use spans::SpanStack;

pub(crate) use states::{Settings, Stack};
pub(crate) use trial::{Outcome, Trial};
pub use values::ValueStack;
