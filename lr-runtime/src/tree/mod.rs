//! Concrete syntax trees.
//!
//! A tree is one array of its nodes in preorder, so nothing recurses to walk, print or drop it.

mod builder;
mod layout;

use alloc::vec::Vec;
use core::{fmt, iter};

pub(crate) use builder::Builder;

use crate::span::Span;

/// Printing indents no further than this, so that its length stays linear in the tree's.
const MAX_INDENT: usize = 40;

/// The concrete syntax tree of an input, right or wrong. [`Parser::tree`](crate::Parser::tree)
/// makes one.
///
/// It has a node for each use of a rule that the grammar's author wrote, and none for a repetition,
/// an option, a group or an `#[inline]` rule. It borrows nothing: slice the text with the spans. Its
/// [`leaves`](Node::leaves) cover every byte of a text once, in order.
///
/// ```
/// # use rightmost::grammar;
/// grammar! {
///     token Name = r"[a-z]+";
///     Call -> Name "(" Name ** "," ")";
/// }
///
/// let text = "f(a, b";
/// let tree = Grammar.parser().tree(text).value.unwrap();
/// let pieces = tree.root().leaves().map(|leaf| &text[leaf.span().range()]);
/// assert_eq!(pieces.collect::<String>(), text);
/// assert_eq!(tree.to_string(), r#"Call 0..6
///   Name 0..1
///   "(" 1..2
///   Name 2..3
///   "," 3..4
///   trivia 4..5
///   Name 5..6
///   inserted ")" 6..6
/// "#);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<Record>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Record {
    kind: NodeKind,
    name: &'static str,
    span: Span,
    /// The root is its own parent.
    parent: usize,
    /// The index after its last descendant.
    end: usize,
}

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule. Its span runs from its first token to its last, but the root's covers all the input.
    Rule,
    /// A token of the input.
    Token,
    /// What lies between two tokens: skipped text, such as whitespace and comments.
    Trivia,
    /// A token that a repair made up. Its span is empty.
    Inserted,
    /// A token, or input that is none, which was left out to get past an error.
    Deleted,
    /// The beginning of a phrase, given up because no repair was found. It has children.
    Abandoned,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    nodes: &'tree [Record],
    index: usize,
}

impl Tree {
    /// The node of the rule that the parse started from.
    pub fn root(&self) -> Node<'_> {
        Node { nodes: &self.nodes, index: 0 }
    }
}

impl<'tree> Node<'tree> {
    /// What the node stands for.
    pub fn kind(self) -> NodeKind {
        self.record().kind
    }

    /// The name of a rule, or that of a token as in [`Error::expected`](crate::Error::expected).
    /// Other nodes have an empty name.
    pub fn name(self) -> &'static str {
        self.record().name
    }

    /// The input that the node covers.
    pub fn span(self) -> Span {
        self.record().span
    }

    /// The node that this is a child of, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.record().parent))
    }

    /// The nodes directly below this, in order.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let within = move |index| (index < self.record().end).then(|| self.at(index));
        iter::successors(within(self.index + 1), move |child| within(child.record().end))
    }

    /// This node and all below it, each before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.index..self.record().end).map(move |index| self.at(index))
    }

    /// The tokens and trivia among the [`descendants`](Self::descendants), inserted and deleted
    /// tokens too.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| !node.kind().is_branch())
    }

    fn record(self) -> &'tree Record {
        &self.nodes[self.index]
    }

    fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }
}

impl NodeKind {
    fn is_branch(self) -> bool {
        matches!(self, Self::Rule | Self::Abandoned)
    }
}

/// Nodes are equal if they are the same node of the same tree.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.record(), other.record())
    }
}

impl Eq for Node<'_> {}

/// Shows the node alone, as its line in the tree.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = match self.kind() {
            NodeKind::Rule | NodeKind::Token => "",
            NodeKind::Trivia => "trivia",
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
        let mut ancestor_ends = Vec::new();
        for node in self.root().descendants() {
            while ancestor_ends.pop_if(|end| *end <= node.index).is_some() {}
            let depth = ancestor_ends.len();
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            if depth > MAX_INDENT {
                write!(f, "[{depth}] ")?;
            }
            writeln!(f, "{node:?}")?;
            ancestor_ends.push(node.record().end);
        }
        Ok(())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
