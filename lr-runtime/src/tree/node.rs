//! A tree, and the ways from one of its nodes to another.

use alloc::boxed::Box;
use core::hash::{Hash, Hasher};
use core::{iter, ptr};

use super::record::{Record, Role, Tag};
use super::source::SourceText;
use crate::span::Span;
use crate::tables::{Outline, UNNAMED};

/// The concrete syntax tree of an input, right or wrong. [`Parser::tree`](crate::Parser::tree)
/// makes one.
///
/// It has a node for each use of a rule that the grammar's author wrote, and none for a repetition,
/// an option, a group or an `#[inline]` rule. It borrows nothing: a node's
/// [`text`](Node::text) is looked up in the source. Its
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
#[derive(Clone)]
pub struct Tree {
    pub(super) records: Box<[Record]>,
    /// By node, unless the records tell them.
    pub(super) spans: Option<Box<[Span]>>,
    /// Where the input ends.
    pub(super) end: usize,
    pub(super) token_names: &'static [&'static str],
    pub(super) outline: &'static Outline,
}

/// What a [`Node`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule. Its span runs from its first token to its last, but the root's covers all the input.
    Rule,
    /// A token of the input.
    Token,
    /// Skipped text, such as whitespace and comments: one match of a named `skip`, or else all that lies
    /// between two other leaves.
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
    pub(super) tree: &'tree Tree,
    index: usize,
}

impl Tree {
    /// The node of the rule that the parse started from.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The leaf that covers the byte at an offset, if the input has that byte. Its
    /// [`ancestors`](Node::ancestors) are the other nodes there.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        let started = match &self.spans {
            Some(spans) => spans.partition_point(|span| span.start <= offset),
            None => self.records.partition_point(|record| record.start as usize <= offset),
        };
        let covers = |node: &Node<'_>| node.is_leaf() && node.span().range().contains(&offset);
        let last_started = started.checked_sub(1).map(|index| Node { tree: self, index });
        // Only the user's lexer can give tokens that are out of order.
        let out_of_order = || self.spans.as_ref().and_then(|_| self.root().leaves().find(covers));
        last_started.filter(covers).or_else(out_of_order)
    }
}

impl<'tree> Node<'tree> {
    /// What the node stands for.
    #[inline]
    pub fn kind(self) -> NodeKind {
        match self.tag().role() {
            Role::Rule | Role::InsertedRule => NodeKind::Rule,
            Role::Token => NodeKind::Token,
            Role::Trivia => NodeKind::Trivia,
            Role::InsertedToken => NodeKind::Inserted,
            Role::Deleted => NodeKind::Deleted,
            Role::Abandoned => NodeKind::Abandoned,
        }
    }

    /// The name of a rule, a `#[node]` or a named `skip`, or that of a token as in
    /// [`Error::expected`](crate::Error::expected). Other nodes have an empty name.
    pub fn name(self) -> &'static str {
        let (form, tokens) = (self.tag().form(), self.tree.token_names);
        match tokens.get(form) {
            _ if form == UNNAMED => "",
            Some(name) => name,
            None if form == tokens.len() => "invalid input",
            None => self.tree.outline.name(form),
        }
    }

    /// The name by which the grammar declares the node, which no `#[label]` changes. That of a literal is
    /// in quotes, and that of a template's instance is the template's. Other nodes have an empty one.
    pub fn declared_name(self) -> &'static str {
        self.tree.outline.declared_name(self.tag().form())
    }

    /// The input that the node covers.
    #[inline]
    pub fn span(self) -> Span {
        let Tree { records, spans, end, .. } = self.tree;
        if let Some(spans) = spans {
            return spans[self.index];
        }
        let end = records.get(self.after()).map_or(*end, |next| next.start as usize);
        Span::new(self.record().start as usize, end)
    }

    /// The node's piece of the source that its tree was made from.
    ///
    /// # Panics
    ///
    /// If the source has no such piece, and so is another.
    #[inline]
    #[track_caller]
    pub fn text<S: SourceText + ?Sized>(self, source: &S) -> &S::Slice {
        source.slice(self.span())
    }

    /// The node that this is a child of, unless it is the root.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.record().parent as usize))
    }

    /// This node and all above it, up to the root.
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(Some(self), |node| node.parent())
    }

    /// The child of the same parent that comes after this one. It may be trivia.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        self.parent()?.within(self.after())
    }

    /// The child of the same parent that comes before this one. It may be trivia.
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        self.at(self.index - 1).ancestors().take_while(|node| *node != parent).last()
    }

    /// The nodes directly below this, in order.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(self.within(self.index + 1), move |child| self.within(child.after()))
    }

    /// This node and all below it, each before its children.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.index..self.after()).map(move |index| self.at(index))
    }

    /// The tokens and trivia among the [`descendants`](Self::descendants), inserted and deleted
    /// tokens too.
    #[inline]
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_leaf())
    }

    #[inline]
    fn is_leaf(self) -> bool {
        !matches!(self.kind(), NodeKind::Rule | NodeKind::Abandoned)
    }

    #[inline]
    pub(super) fn tag(self) -> Tag {
        self.record().tag
    }

    /// The index after its last descendant.
    #[inline]
    fn after(self) -> usize {
        self.record().after as usize
    }

    #[inline]
    fn record(self) -> &'tree Record {
        &self.tree.records[self.index]
    }

    /// The node at a later index, if that is a descendant.
    #[inline]
    fn within(self, index: usize) -> Option<Self> {
        (index < self.after()).then(|| self.at(index))
    }

    #[inline]
    fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }
}

/// Trees are equal if they have one shape, and their nodes have the same kinds, names and spans.
impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        let facts = |node: Node<'_>| (node.kind(), node.after(), node.span(), node.name());
        self.root().descendants().map(facts).eq(other.root().descendants().map(facts))
    }
}

impl Eq for Tree {}

/// Nodes are equal if they are the same node of the same tree.
impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.record(), other.record())
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
