//! The textbook methods, on random grammars, against brute force and against each other.

#![cfg(feature = "classic")]

#[path = "../common/mod.rs"]
mod common;

mod generate;
mod parsers;
mod rewrite;

use fastrand::Rng;
use lr_core::{Grammar, Symbol, Terminal};

/// So many random grammars, each with a generator for the choices of its test.
fn grammars(count: u64) -> impl Iterator<Item = (Grammar, Rng)> {
    (0..count).map(|seed| {
        let mut rng = Rng::with_seed(seed);
        (common::random_grammar(&mut rng, common::Shape::default()), rng)
    })
}

fn symbols(tokens: &[Terminal]) -> Vec<Symbol> {
    tokens.iter().map(|&token| token.into()).collect()
}
