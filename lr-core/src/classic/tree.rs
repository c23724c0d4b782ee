//! Parse trees, kept flat so that no walk recurses.

use std::ops::Range;

use crate::{Grammar, ProductionId, Symbol};

/// A node of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its label.
    pub symbol: Symbol,
    /// The production applied here. A leaf has none, even if its symbol is a nonterminal.
    pub production: Option<ProductionId>,
    /// Indices into [`Tree::nodes`].
    pub children: Vec<usize>,
    /// The part of [`Tree::leaves`] below it.
    pub span: Range<usize>,
}

/// A parse tree. It is built as an LR parser would: by shifts and reductions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Node>,
    leaves: Vec<Symbol>,
    /// The nodes that have no parent yet.
    roots: Vec<usize>,
}

impl Tree {
    /// Adds a leaf at the right.
    pub fn shift(&mut self, symbol: Symbol) {
        let span = self.leaves.len()..self.leaves.len() + 1;
        self.leaves.push(symbol);
        self.add(Node { symbol, production: None, children: Vec::new(), span });
    }

    /// Gives the last parentless nodes, which must be the production's right side, their parent.
    pub fn reduce(&mut self, grammar: &Grammar, id: ProductionId) {
        let production = grammar.production(id);
        let children = self.roots.split_off(self.roots.len() - production.rhs.len());
        let end = self.leaves.len();
        let span = children.first().map_or(end, |&first| self.nodes[first].span.start)..end;
        self.add(Node { symbol: production.lhs.into(), production: Some(id), children, span });
    }

    fn add(&mut self, node: Node) {
        self.roots.push(self.nodes.len());
        self.nodes.push(node);
    }

    /// The nodes in postorder, so the root is the last.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The sentential form.
    pub fn leaves(&self) -> &[Symbol] {
        &self.leaves
    }

    /// Visits each step of the rightmost derivation: the production applied, and the form that
    /// results, in two parts. The first part ends with the production's right side.
    pub fn derive_rightmost(&self, mut visit: impl FnMut(ProductionId, &[Symbol], &[Symbol])) {
        let mut stack: Vec<_> = self.nodes.last().map(|root| root.symbol).into_iter().collect();
        for node in self.nodes.iter().rev() {
            stack.pop();
            if let Some(production) = node.production {
                stack.extend(node.children.iter().map(|&child| self.nodes[child].symbol));
                visit(production, &stack, &self.leaves[node.span.end..]);
            }
        }
    }
}
