//! What the tests and benchmarks of several crates share: grammars from text, random grammars,
//! their sentences, and a count of derivations that owes nothing to LR parsing.
//!
//! It does not depend on the macro, so the tests of `lr-core` need not build that.

mod derivations;
pub mod leak;
pub mod lua;
mod random;
mod sentences;
mod text;

pub use derivations::derivations;
pub use random::{Shape, random_grammar};
pub use sentences::{Sentences, mutate, strings};
pub use text::{grammar, show, symbol, tokens};
