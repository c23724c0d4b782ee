//! The sink that builds a tree.
//!
//! It only ever appends: a [`Draft`] for each symbol, after those of its children. The symbols on the
//! stack are found by stepping back over whole subtrees, so there is no stack to keep in step, and a
//! repair can take tokens back by cutting the list short.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::layout::{Draft, lay_out};
use super::{NodeKind, Tree};
use crate::input::Token;
use crate::machine::Sink;
use crate::recovery::repair::{Ending, Origin, RepairSink};
use crate::span::Span;
use crate::tables::{Language, Outline, Shape, Table};

pub(crate) struct Builder {
    language: &'static Language,
    outline: &'static Outline,
    /// The nodes in postorder, less trivia and deleted tokens.
    drafts: Vec<Draft>,
    deleted: Vec<(&'static str, Span)>,
}

impl Builder {
    pub(crate) fn new(language: &'static Language, outline: &'static Outline) -> Self {
        Self { language, outline, drafts: Vec::new(), deleted: Vec::new() }
    }

    /// The tree of a parse from an entry point, unless that came to a limit.
    pub(crate) fn finish(mut self, entry: usize, ending: Ending) -> Option<Tree> {
        let root = self.outline.entry_name(entry);
        let end = match ending {
            Ending::Accepted(end) => {
                // The root covers all the input, and takes the place of its rule's own node.
                if !root.is_empty() {
                    let own = self.symbol_before(self.drafts.len());
                    self.drafts[own].is_hidden = true;
                }
                end
            }
            Ending::Unfinished(end) => end,
            Ending::AtLimit => return None,
        };
        Some(Tree { nodes: lay_out(root, &self.drafts, &self.deleted, end) })
    }

    /// The draft of the last symbol that ends before an index.
    fn symbol_before(&self, mut end: usize) -> usize {
        while self.drafts[end - 1].kind == NodeKind::Abandoned {
            end = self.drafts[end - 1].first;
        }
        end - 1
    }

    /// Adds a node over the topmost symbols, and what has been abandoned after any of them.
    #[inline]
    fn add_parent(&mut self, kind: NodeKind, name: &'static str, mut symbols: usize) {
        let (mut first, mut start) = (self.drafts.len(), None);
        while symbols > 0 {
            let child = &self.drafts[first - 1];
            symbols -= usize::from(child.kind != NodeKind::Abandoned);
            (first, start) = (child.first, child.start.or(start));
        }
        let is_hidden = match kind {
            NodeKind::Abandoned => self.drafts[first..].iter().rev().all(|it| it.is_hidden),
            _ => name.is_empty(),
        };
        self.drafts.push(Draft { kind, is_hidden, name, first, start, end: 0 });
    }
}

impl Sink<Origin> for Builder {
    type Error = Infallible;

    #[inline(always)]
    fn table(language: &Language) -> Table {
        language.table.unfused()
    }

    #[inline]
    fn shift(&mut self, Token { terminal, span }: Token, origin: Origin) -> Result<(), Infallible> {
        let (kind, start) = match origin {
            Origin::Input => (NodeKind::Token, Some(span.start)),
            Origin::Inserted => (NodeKind::Inserted, None),
        };
        let (name, first) = (self.language.token_name(terminal), self.drafts.len());
        self.drafts.push(Draft { kind, is_hidden: false, name, first, start, end: span.end });
        Ok(())
    }

    fn shift_end(&mut self, _: Span) {
        self.add_parent(NodeKind::Rule, "", 0);
    }

    #[inline]
    fn reduce(&mut self, table: Table, production: usize) -> Result<Shape, Infallible> {
        let shape = table.shape(production);
        self.add_parent(NodeKind::Rule, self.outline.name(shape.lhs), shape.length);
        Ok(shape)
    }
}

impl RepairSink for Builder {
    fn undo(&mut self, tokens: usize) {
        // What a parser adds between two tokens is always a rule.
        let others = self.drafts.iter().enumerate().rev().filter(|it| it.1.kind != NodeKind::Rule);
        let last_kept = others.map(|(index, _)| index).nth(tokens);
        self.drafts.truncate(last_kept.map_or(0, |index| index + 1));
    }

    fn delete(&mut self, terminal: usize, span: Span) {
        self.deleted.push((self.language.token_name(terminal), span));
    }

    fn abandon(&mut self, symbols: usize) {
        self.add_parent(NodeKind::Abandoned, "", symbols);
    }
}
