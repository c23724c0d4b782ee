//! The phrases of a sentential form, read off its tree.

use std::collections::HashMap;
use std::ops::Range;

use super::Tree;
use crate::Nonterminal;

/// A part of a sentential form that is all the leaves of some inner node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Phrase {
    /// Its place in [`Tree::leaves`].
    pub span: Range<usize>,
    /// The nonterminals that it is a phrase of, from the lowest.
    pub of: Vec<Nonterminal>,
    /// Whether it is derived in one step.
    pub is_direct: bool,
    /// Whether it holds a terminal, and no smaller phrase that does.
    pub is_prime: bool,
}

impl Tree {
    /// The phrases, in the order that an LR parser completes them. So the first is the handle, and
    /// the first that is prime is the leftmost prime phrase.
    pub fn phrases(&self) -> Vec<Phrase> {
        let nodes = self.nodes();
        let mut phrases: Vec<Phrase> = Vec::new();
        let mut by_span = HashMap::new();
        let mut has_terminal = Vec::with_capacity(nodes.len());
        for node in nodes {
            let children = || node.children.iter().copied();
            let holds_terminal =
                node.symbol.terminal().is_some() || children().any(|child| has_terminal[child]);
            has_terminal.push(holds_terminal);
            let Some(nonterminal) = node.production.and(node.symbol.nonterminal()) else {
                continue;
            };

            // The lowest node over a span decides what kind of phrase it is.
            let index = *by_span.entry(node.span.clone()).or_insert_with(|| {
                let mut inner = children().filter(|&child| nodes[child].production.is_some());
                phrases.push(Phrase {
                    span: node.span.clone(),
                    of: Vec::new(),
                    is_direct: inner.clone().next().is_none(),
                    is_prime: holds_terminal && !inner.any(|child| has_terminal[child]),
                });
                phrases.len() - 1
            });
            phrases[index].of.push(nonterminal);
        }
        phrases
    }
}
