//! A tree as text, one node a line.

use alloc::vec::Vec;
use core::fmt;

use super::node::{Node, NodeKind, Tree};

/// Printing indents no further than this, so that its length stays linear in the tree's.
const MAX_INDENT: usize = 40;

/// Shows the node alone, as its line in the tree.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = match self.kind() {
            NodeKind::Rule | NodeKind::Token => "",
            NodeKind::Trivia if self.name().is_empty() => "trivia",
            NodeKind::Trivia => "trivia ",
            NodeKind::Inserted => "inserted ",
            NodeKind::Deleted => "deleted ",
            NodeKind::Abandoned => "abandoned",
        };
        write!(f, "{mark}{} {:?}", self.name(), self.span())
    }
}

/// Shows one node a line, indented by its depth. Past 40 levels the depth is given as a number.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ancestors = Vec::new();
        for node in self.root().descendants() {
            while ancestors.pop_if(|last| Some(*last) != node.parent()).is_some() {}
            let depth = ancestors.len();
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            writeln!(f, "{node:?}")?;
            ancestors.push(node);
        }
        Ok(())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
