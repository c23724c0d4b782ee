//! What the views of a typed tree ask of a node.
//!
//! A view names its grammar by the fingerprint of its outline, so it takes no node of another.

use super::node::Node;
use super::record::Role;

/// The node's variant of `Kind`, by its index.
#[inline]
pub fn kind(node: Node<'_>, grammar: u32) -> Option<usize> {
    let outline = node.tree.outline;
    (outline.fingerprint == grammar).then(|| outline.kind(node.tag().form()))?.checked_sub(1)
}

/// The number by which the views know the node. It is 0 for one that a repair has made up or deleted.
#[inline]
pub fn number(node: Node<'_>, grammar: u32) -> usize {
    let (outline, tag) = (node.tree.outline, node.tag());
    match tag.role() {
        Role::Rule | Role::Token | Role::Trivia if outline.fingerprint == grammar => {
            outline.view(tag.form())
        }
        _ => 0,
    }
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

/// The child that a binding stands for, as `cast` makes it.
#[inline]
pub fn one<'tree, T>(
    node: Node<'tree>,
    field: usize,
    cast: fn(Node<'tree>) -> Option<T>,
) -> Option<T> {
    cast(node.children().find(|child| child.tag().field() == field)?)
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
