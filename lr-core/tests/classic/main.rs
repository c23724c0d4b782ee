//! The textbook methods, on random grammars, against brute force and against each other.

#![cfg(feature = "classic")]

mod generate;
mod parsers;
mod readings;
mod rewrite;

use fastrand::Rng;
use lr_core::{Grammar, Symbol, Terminal};

/// So many random grammars, each with a generator for the choices of its test.
fn grammars(count: u64) -> impl Iterator<Item = (Grammar, Rng)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        (lr_testkit::random_grammar(&mut rng, lr_testkit::Shape::default()), rng)
    })
}

fn symbols(tokens: &[Terminal]) -> Vec<Symbol> {
    tokens.iter().map(|&token| token.into()).collect()
}
