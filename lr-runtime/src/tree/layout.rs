//! From the order in which an LR parser completes nodes to the order in which they are read.
//!
//! One pass goes through the log from its end. It meets a phrase before its symbols, and so knows their parent
//! and their fields. It writes a node after its children, and those from right to left, which is preorder
//! backwards.
//!
//! The *gap* between two tokens holds trivia and deleted tokens. It goes as high in the tree as it can: into the
//! lowest node that has both tokens, just before the child that has the second. So no rule but the root begins
//! or ends with it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::log::{Event, Log};
use super::record::{Record, Role, Tag};
use crate::grammar::Syntax;
use crate::span::Span;
use crate::tables::UNNAMED;

/// The records of a tree whose root has this form, for an input that ends at `end`. If they cannot hold the
/// spans, those come apart.
pub(super) fn lay_out<G: Syntax>(
    log: &Log,
    root: usize,
    end: usize,
) -> (Box<[Record]>, Option<Box<[Span]>>) {
    // Each event is at most one node, and each token or extra has at most one piece of trivia before it.
    let most = log.events.len() + log.tokens.len() + 2 * log.extras.len() + 2;
    assert!(u32::try_from(most).is_ok(), "a tree cannot have 2³² nodes");
    if u32::try_from(end).is_ok() {
        let layout = Layout::<G, false>::run(log, &log.tokens, root, end, most);
        if layout.is_tiled {
            return (layout.into_records(), None);
        }
    }
    lay_out_with_spans::<G>(log, root, end, most)
}

/// The user's lexer may give offsets of any size, and tokens that overlap or go back. A token then keeps
/// its span, and the other nodes are placed as if it began where those before it have ended.
#[cold]
fn lay_out_with_spans<G: Syntax>(
    log: &Log,
    root: usize,
    end: usize,
    most: usize,
) -> (Box<[Record]>, Option<Box<[Span]>>) {
    let mut reach = 0;
    let in_order = Vec::from_iter(log.tokens.iter().map(|token| {
        let start = reach.max(token.start);
        reach = start.max(token.end);
        Span::new(start, reach)
    }));
    let mut layout = Layout::<G, true>::run(log, &in_order, root, end.max(reach), most);
    let mut spans = core::mem::take(&mut layout.spans);
    spans.reverse();
    let records = layout.into_records();
    let tokens = spans.iter_mut().zip(&records).filter(|(_, it)| it.tag.role() == Role::Token);
    tokens.zip(&log.tokens).for_each(|((span, _), &given)| *span = given);
    (records, Some(spans.into()))
}

struct Layout<'a, G, const KEEPS_SPANS: bool> {
    /// What is left of the log.
    events: &'a [Event],
    tokens: &'a [Span],
    extras: &'a [(Tag, Span)],
    /// The nodes so far. Until the end, `parent` is a number among the branches, and `after` is how many
    /// records there were before the node and its descendants.
    records: Vec<Record>,
    spans: Vec<Span>,
    /// By branch, in the order of their opening: the index of its record.
    branches: Vec<u32>,
    /// The node whose children are being added, and those around it.
    open: Branch,
    outer: Vec<Branch>,
    /// In a typed tree, the fields of the symbols that the open nodes still lack.
    fields: Vec<u16>,
    /// Where the leaves so far begin.
    offset: usize,
    /// Whether each of them ends just where the next begins.
    is_tiled: bool,
    /// How many records there were after the latest token of the input, and after the latest inserted one.
    after_token: u32,
    after_inserted: u32,
    /// If the gap before the latest token has yet to be added, it is no deeper than this, counted from 1.
    gap_depth: usize,
    grammar: PhantomData<G>,
}

/// A node that is open.
#[derive(Clone, Copy)]
struct Branch {
    tag: Tag,
    number: u32,
    /// How many records there were when it was opened.
    after: u32,
    /// How many symbols it still lacks.
    lacking: u32,
    end: usize,
}

impl<'a, G: Syntax, const KEEPS_SPANS: bool> Layout<'a, G, KEEPS_SPANS> {
    #[inline(always)]
    fn run(log: &'a Log, tokens: &'a [Span], root: usize, end: usize, most: usize) -> Self {
        let mut branches = Vec::with_capacity(log.events.len() - tokens.len() + 1);
        branches.push(0);
        // There is at most one symbol for the root to take, so this keeps it open.
        let (tag, lacking) = (Tag::new(Role::Rule, root, 0), 2);
        let mut this = Self {
            events: &log.events,
            tokens,
            extras: &log.extras,
            records: Vec::with_capacity(most),
            spans: Vec::new(),
            branches,
            open: Branch { tag, number: 0, after: 0, lacking, end },
            outer: Vec::new(),
            fields: Vec::new(),
            offset: end,
            is_tiled: true,
            after_token: 0,
            after_inserted: 0,
            gap_depth: 1,
            grammar: PhantomData,
        };
        loop {
            if this.outer.len() < this.gap_depth {
                this.place_gap();
            }
            let Some((&event, earlier)) = this.events.split_last() else { break };
            this.events = earlier;
            this.take(event);
            while this.open.lacking == 0 {
                this.close();
            }
        }
        this.branches[0] = this.records.len() as u32;
        this.add(tag, Span::new(this.offset, end), 0);
        this
    }

    #[inline(always)]
    fn take(&mut self, event: Event) {
        match event {
            Event::Token(terminal) => {
                let tag = Tag::new(Role::Token, terminal as usize, self.fill_symbol());
                let (&span, earlier) = self.tokens.split_last().expect("each token has a span");
                self.tokens = earlier;
                self.add_leaf(tag, span);
                (self.after_token, self.gap_depth) = (self.records.len() as u32, usize::MAX);
            }
            Event::Inserted(terminal) => {
                let tag = Tag::new(Role::InsertedToken, terminal as usize, self.fill_symbol());
                self.add_leaf(tag, Span::new(self.offset, self.offset));
                self.after_inserted = self.records.len() as u32;
            }
            Event::End => _ = self.fill_symbol(),
            Event::Node(production) => {
                let form = G::outline().form(production as usize);
                let tag = Tag::new(Role::Rule, form, self.fill_symbol());
                self.open(tag);
                self.expect(production, 0);
            }
            Event::Splice(production) => {
                let field = self.fill_symbol();
                self.expect(production, field);
            }
            Event::Abandon(symbols) => {
                self.open(Tag::new(Role::Abandoned, UNNAMED, 0));
                self.open.lacking = symbols;
                if G::outline().is_typed() {
                    self.fields.resize(self.fields.len() + symbols as usize, 0);
                }
            }
        }
    }

    /// Counts the last symbol that the open node lacks as found, and returns its field.
    #[inline(always)]
    fn fill_symbol(&mut self) -> usize {
        self.open.lacking -= 1;
        if G::outline().is_typed() { self.fields.pop().map_or(0, usize::from) } else { 0 }
    }

    /// Has the open node lack the symbols of a production as well, which may inherit a field.
    #[inline(always)]
    fn expect(&mut self, production: u32, field: usize) {
        self.open.lacking += Self::length(production);
        if G::outline().is_typed() {
            for field in G::outline().fields(production as usize, field) {
                self.fields.push(field as u16);
            }
        }
    }

    #[inline(always)]
    fn length(production: u32) -> u32 {
        G::language().table.shape(production as usize).length as u32
    }

    #[inline(always)]
    fn open(&mut self, tag: Tag) {
        let (number, after) = (self.branches.len() as u32, self.records.len() as u32);
        self.branches.push(0);
        self.outer.push(self.open);
        self.open = Branch { tag, number, after, lacking: 0, end: self.offset };
    }

    #[inline(always)]
    fn close(&mut self) {
        let Branch { mut tag, number, after, end, .. } = self.open;
        self.open = self.outer.pop().expect("the root stays open");
        if self.after_token <= after {
            match tag.role() {
                Role::Abandoned if self.records.len() == after as usize => return,
                Role::Rule if self.after_inserted > after => {
                    tag = tag.with_role(Role::InsertedRule)
                }
                _ => {}
            }
        }
        self.branches[number as usize] = self.records.len() as u32;
        self.add(tag, Span::new(self.offset, end), after);
    }

    /// Adds the gap before the latest token, unless that token is the first of the open node.
    #[inline(always)]
    fn place_gap(&mut self) {
        let before = self.tokens.last();
        let start = before.map_or(0, |token| token.end);
        let follows = |span: &Span| before.is_none_or(|token| span.end > token.start);
        let has_extra = self.extras.last().is_some_and(|(_, span)| follows(span));
        if start < self.offset || has_extra {
            if !self.outer.is_empty() && !self.lacks_token() {
                self.gap_depth = self.outer.len();
                return;
            }
            while let [earlier @ .., (tag, span)] = self.extras
                && follows(span)
            {
                self.extras = earlier;
                self.add_trivia(span.end.max(start));
                self.add_leaf(*tag, *span);
                self.offset = self.offset.max(start);
                self.is_tiled &= start <= span.start;
            }
            self.add_trivia(start);
        }
        self.gap_depth = 0;
    }

    /// Whether the symbols that the open node lacks have a token of the input. Mostly the first or the second
    /// event tells, and none is looked at here twice.
    #[inline(always)]
    fn lacks_token(&self) -> bool {
        let mut lacking = self.open.lacking;
        for &event in self.events.iter().rev() {
            lacking = match event {
                Event::Token(_) => return true,
                Event::Node(it) | Event::Splice(it) => lacking - 1 + Self::length(it),
                Event::Inserted(_) | Event::End => lacking - 1,
                Event::Abandon(symbols) => lacking + symbols,
            };
            if lacking == 0 {
                break;
            }
        }
        false
    }

    #[inline(always)]
    fn add_trivia(&mut self, start: usize) {
        if start < self.offset {
            self.add_leaf(Tag::new(Role::Trivia, UNNAMED, 0), Span::new(start, self.offset));
        }
    }

    #[inline(always)]
    fn add_leaf(&mut self, tag: Tag, span: Span) {
        self.is_tiled &= span.start <= span.end && span.end == self.offset;
        self.offset = self.offset.min(span.start);
        self.add(tag, span, self.records.len() as u32);
    }

    #[inline(always)]
    fn add(&mut self, tag: Tag, span: Span, after: u32) {
        self.records.push(Record {
            tag,
            start: span.start as u32,
            parent: self.open.number,
            after,
        });
        if KEEPS_SPANS {
            self.spans.push(span);
        }
    }

    /// The records in preorder.
    fn into_records(self) -> Box<[Record]> {
        let Self { mut records, branches, .. } = self;
        let count = records.len() as u32;
        let turned = |record: Record| Record {
            parent: count - 1 - branches[record.parent as usize],
            after: count - record.after,
            ..record
        };
        // A large tree is not in the cache, so one pass both reverses and renumbers it.
        let mut rest = &mut records[..];
        while let [first, middle @ .., last] = rest {
            (*first, *last, rest) = (turned(*last), turned(*first), middle);
        }
        rest.iter_mut().for_each(|middle| *middle = turned(*middle));
        records.into()
    }
}
