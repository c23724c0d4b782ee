//! From the order in which an LR parser completes nodes to the order in which they are read.
//!
//! Trivia and deleted tokens are put in on the way, each as high in the tree as it can go. So no
//! rule but the root begins or ends with them.

use alloc::vec::Vec;

use super::{NodeKind, Record};
use crate::span::Span;

/// A node in postorder.
pub(super) struct Draft {
    pub(super) kind: NodeKind,
    /// Whether its children take its place, as those of a helper rule do.
    pub(super) is_hidden: bool,
    pub(super) name: &'static str,
    /// The index of its first descendant, or else its own.
    pub(super) first: usize,
    /// The start of its first token, unless it covers no input.
    pub(super) start: Option<usize>,
    /// Its end, if it is a token.
    pub(super) end: usize,
}

enum Task {
    /// Adds the draft with this index.
    Enter(usize),
    /// Ends the node that is open.
    Leave,
}

struct Layout<'a> {
    nodes: Vec<Record>,
    /// The node whose children are being added.
    open: usize,
    /// How far the leaves so far cover the input.
    offset: usize,
    /// The deleted tokens that are still to come.
    deleted: &'a [(&'static str, Span)],
}

/// The nodes of a tree whose root has the drafts below it, for an input that ends at `end`.
pub(super) fn lay_out(
    root: &'static str,
    drafts: &[Draft],
    deleted: &[(&'static str, Span)],
    end: usize,
) -> Vec<Record> {
    let mut layout = Layout { nodes: Vec::new(), open: 0, offset: 0, deleted };
    let mut tasks = Vec::new();
    let plan = |tasks: &mut Vec<Task>, first, mut after: usize| {
        while after > first {
            tasks.push(Task::Enter(after - 1));
            after = drafts[after - 1].first;
        }
    };

    layout.add(NodeKind::Rule, root, Span::default());
    plan(&mut tasks, 0, drafts.len());
    while let Some(task) = tasks.pop() {
        let Task::Enter(index) = task else {
            layout.close();
            continue;
        };
        let Draft { kind, is_hidden, name, first, start, end } = drafts[index];
        if is_hidden {
            plan(&mut tasks, first, index);
            continue;
        }
        if let Some(start) = start {
            layout.catch_up(start);
        }
        let span = match start {
            Some(start) if kind == NodeKind::Token => Span::new(start, end),
            _ => Span::new(layout.offset, layout.offset),
        };
        layout.add(kind, name, span);
        if kind.is_branch() {
            layout.open = layout.nodes.len() - 1;
            tasks.push(Task::Leave);
            plan(&mut tasks, first, index);
        }
    }
    layout.catch_up(end);
    layout.close();
    layout.nodes
}

impl Layout<'_> {
    fn add(&mut self, kind: NodeKind, name: &'static str, span: Span) {
        self.nodes.push(Record { kind, name, span, parent: self.open, end: self.nodes.len() + 1 });
        self.offset = self.offset.max(span.end);
    }

    fn close(&mut self) {
        let end = self.nodes.len();
        let node = &mut self.nodes[self.open];
        (node.end, node.span.end, self.open) = (end, self.offset, node.parent);
    }

    /// Adds all that lies before an offset and is not in the tree yet.
    fn catch_up(&mut self, offset: usize) {
        while let [(name, span), rest @ ..] = self.deleted
            && span.end <= offset
        {
            self.deleted = rest;
            self.add_trivia(span.start);
            self.add(NodeKind::Deleted, name, *span);
        }
        self.add_trivia(offset);
    }

    fn add_trivia(&mut self, end: usize) {
        if self.offset < end {
            self.add(NodeKind::Trivia, "", Span::new(self.offset, end));
        }
    }
}
