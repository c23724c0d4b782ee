//! What the views of a typed tree ask of a node.
//!
//! A view names its grammar by the fingerprint of its outline, so it takes no node of another.

use super::node::Node;
use super::record::Role;
use crate::tables::UNNAMED;

/// The node's variant of `Kind`, given all of those.
#[inline]
pub fn kind<K: Copy>(node: Node<'_>, grammar: u32, kinds: &[K]) -> Option<K> {
    let outline = node.tree.outline;
    let number = (outline.fingerprint == grammar).then(|| outline.kind(node.tag().form()))?;
    kinds.get(number.checked_sub(1)?).copied()
}

/// The node's form, or one that no view takes if a repair has made the node up or deleted it.
#[inline]
pub fn form(node: Node<'_>, grammar: u32) -> usize {
    let is_ours = node.tree.outline.fingerprint == grammar;
    real(node).filter(|_| is_ours).map_or(UNNAMED, |node| node.tag().form())
}

/// The node, unless a repair has made it up, deleted it or given it up.
#[inline]
pub fn real(node: Node<'_>) -> Option<Node<'_>> {
    matches!(node.tag().role(), Role::Rule | Role::Token | Role::Trivia).then_some(node)
}

/// The children that a binding stands for, each as `cast` makes it.
#[inline]
pub fn all<'tree, T>(
    node: Node<'tree>,
    field: usize,
    cast: fn(Node<'tree>) -> Option<T>,
) -> impl Iterator<Item = T> + Clone {
    node.children().filter(move |child| child.tag().field() == field).filter_map(cast)
}

/// The child that a binding stands for.
#[inline]
pub fn one(node: Node<'_>, field: usize) -> Option<Node<'_>> {
    node.children().find(|child| child.tag().field() == field).and_then(real)
}

/// The symbol of an alternative that has only one, unless a repair has made that up.
#[inline]
pub fn symbol(node: Node<'_>) -> Option<Node<'_>> {
    node.children().find(|child| matches!(child.tag().role(), Role::Rule | Role::Token))
}

/// The node of the alternative that has only this symbol.
#[inline]
pub fn phrase(symbol: Node<'_>) -> Node<'_> {
    symbol.parent().unwrap_or(symbol)
}
