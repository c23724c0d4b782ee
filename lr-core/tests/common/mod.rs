//! What the tests of several areas share: grammars from text, random grammars, their sentences,
//! and a count of derivations that owes nothing to LR parsing.

// Each test binary uses a part of this.
#![allow(dead_code, unreachable_pub, unused_imports)]

mod derivations;
mod random;
mod sentences;
mod text;

pub use derivations::derivations;
pub use random::{Shape, random_grammar};
pub use sentences::{Sentences, mutate, strings};
pub use text::{grammar, show, symbol, tokens};
