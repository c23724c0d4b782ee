//! The sink that builds a tree.
//!
//! It only appends to a [`Log`], so there is no stack to keep in step, and a repair can take tokens back by
//! cutting that short. The nodes are laid out once the parse is over.

use core::convert::Infallible;
use core::marker::PhantomData;

use super::layout::lay_out;
use super::log::{Event, Log};
use super::node::Tree;
use super::record::{Role, Tag};
use super::skips;
use super::trail::Trail;
use crate::grammar::Syntax;
use crate::input::{Seek, Token};
use crate::machine::Sink;
use crate::position::Position;
use crate::recovery::repair::{Ending, Origin, RepairSink};
use crate::span::Span;
use crate::tables::{Language, Phrase, Shape, Table};

pub(crate) struct Builder<G> {
    log: Log,
    trail: Trail,
    grammar: PhantomData<G>,
}

impl<G: Syntax> Builder<G> {
    /// A builder for an input that has not been read yet.
    pub(crate) fn new(input: &impl Seek) -> Self {
        Self { log: Log::default(), trail: Trail::new(input.position()), grammar: PhantomData }
    }

    /// The tree of a parse from an entry point, unless that came to a limit.
    pub(crate) fn finish(
        mut self,
        entry: usize,
        ending: Ending,
        input: &mut impl Seek,
    ) -> Option<Tree> {
        let (root, end) = match ending {
            Ending::Accepted(end) => (self.take_root(), end),
            Ending::Unfinished(end) => (None, end),
            Ending::AtLimit => return None,
        };
        if G::outline().has_named_skips() {
            skips::add::<G>(&mut self.log, input, self.trail, end);
        }
        let (records, spans) =
            lay_out::<G>(&self.log, root.unwrap_or_else(|| G::outline().entry(entry)), end);
        let (token_names, outline) = (G::language().token_names, G::outline());
        Some(Tree { records, spans, end, token_names, outline })
    }

    /// The root covers all the input, and takes the place of its phrase's own node. Returns that one's form.
    fn take_root(&mut self) -> Option<usize> {
        let (table, mut abandoned) = (G::language().table, 0);
        for event in self.log.events.iter_mut().rev() {
            abandoned = match *event {
                Event::Abandon(symbols) => abandoned + symbols as usize,
                Event::Node(production) if abandoned == 0 => {
                    *event = Event::Splice(production);
                    return Some(G::outline().form(production as usize));
                }
                Event::Node(it) | Event::Splice(it) => {
                    abandoned.checked_sub(1)? + table.shape(it as usize).length
                }
                Event::Token(_) | Event::Inserted(_) | Event::End => abandoned.checked_sub(1)?,
            };
        }
        None
    }

    #[inline(always)]
    fn keeps_positions() -> bool {
        G::outline().has_named_skips()
            && G::language().lexicon.is_some_and(|lexicon| lexicon.skips_by_context())
    }
}

impl<G: Syntax> Sink<Origin> for Builder<G> {
    type Error = Infallible;

    #[inline(always)]
    fn table(language: &Language) -> Table {
        language.table.unfused()
    }

    #[inline(always)]
    fn shift(&mut self, Token { terminal, span }: Token, origin: Origin) -> Result<(), Infallible> {
        match origin {
            Origin::Input => {
                self.log.events.push(Event::Token(terminal as u32));
                self.log.tokens.push(span);
            }
            Origin::Inserted => self.log.events.push(Event::Inserted(terminal as u32)),
        }
        Ok(())
    }

    fn shift_end(&mut self, _: Span) {
        self.log.events.push(Event::End);
    }

    #[inline(always)]
    fn reduce(&mut self, table: Table, production: usize) -> Result<Shape, Infallible> {
        match G::outline().phrase(production) {
            Phrase::Passed => {}
            Phrase::Spliced => self.log.events.push(Event::Splice(production as u32)),
            Phrase::Node => self.log.events.push(Event::Node(production as u32)),
        }
        Ok(table.shape(production))
    }
}

impl<G: Syntax> RepairSink for Builder<G> {
    fn undo(&mut self, mut tokens: usize) {
        self.trail.undo(tokens);
        while let Some(&event) = self.log.events.last() {
            match event {
                Event::Node(_) | Event::Splice(_) | Event::End => {}
                _ if tokens == 0 => break,
                Event::Token(_) => {
                    self.log.tokens.pop();
                    tokens -= 1;
                }
                Event::Inserted(_) | Event::Abandon(_) => tokens -= 1,
            }
            self.log.events.pop();
        }
    }

    fn delete(&mut self, terminal: usize, span: Span) {
        let table = G::language().table;
        let form = table.terminal(terminal).min(table.terminals());
        self.trail.expect_disorder();
        self.log.extras.push((Tag::new(Role::Deleted, form, 0), span));
    }

    #[inline(always)]
    fn resume_at(&mut self, position: Position) {
        if Self::keeps_positions() {
            self.trail.push(position);
        }
    }

    fn abandon(&mut self, symbols: usize) {
        self.log.events.push(Event::Abandon(symbols as u32));
    }
}
