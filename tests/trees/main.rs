//! Trees: the ways among their nodes, named `skip`s, and typed views.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

mod agreement;
mod hygiene;
mod ladders;
mod nodes;
mod skips;
mod templates;
mod views;

use rightmost::{Node, Tree};

/// The nodes of a tree that a view takes.
fn all<'tree, V>(tree: &'tree Tree, cast: fn(Node<'tree>) -> Option<V>) -> Vec<V> {
    tree.root().descendants().filter_map(cast).collect()
}

/// Up to so many pieces, chosen at random from those that `|` separates.
fn jumble(rng: &mut fastrand::Rng, pieces: &str, most: usize) -> String {
    let pieces: Vec<_> = pieces.split('|').collect();
    (0..rng.usize(..=most)).map(|_| *rng.choice(&pieces).unwrap()).collect()
}
