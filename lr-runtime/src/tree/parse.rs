//! Parsing a tape whose errors have been mended, noting each symbol as it is completed.

use alloc::vec;
use alloc::vec::Vec;

use super::layout::{Draft, lay_out};
use super::{NodeKind, Tree};
use crate::Span;
use crate::grammar::Language;
use crate::input::Tape;
use crate::oracle::Oracle;
use crate::repair::{Change, Fix};
use crate::tables::{Action, END, Ints, State, Table};

/// The names of a grammar's rules. See `lr_core::pack::Outline`.
#[expect(missing_docs, reason = "the fields are documented where they are made")]
pub struct Outline {
    pub names: &'static str,
    pub starts: Ints,
    pub entries: Ints,
}

impl Outline {
    /// A nonterminal's name, which is empty if it has no nodes.
    fn name(&self, nonterminal: usize) -> &'static str {
        &self.names[self.starts.get(nonterminal)..self.starts.get(nonterminal + 1)]
    }
}

struct Builder {
    language: &'static Language,
    outline: &'static Outline,
    states: Vec<State>,
    oracle: Oracle<'static>,
    /// By symbol on the stack: its first draft, and the start of its first token if it has one.
    symbols: Vec<(usize, Option<usize>)>,
    /// The nodes in postorder, less trivia and deleted tokens. A helper rule adds none, so its
    /// symbols become children of the rule around it.
    drafts: Vec<Draft>,
}

impl Tree {
    pub(crate) fn new(
        language: &'static Language,
        outline: &'static Outline,
        entry: usize,
        tape: &mut Tape<'_>,
        fixes: &[Fix],
    ) -> Self {
        let (states, oracle) = (vec![entry as State], Oracle::new(language.table));
        let mut builder =
            Builder { language, outline, states, oracle, symbols: Vec::new(), drafts: Vec::new() };
        let (mut fixes, mut deleted) = (fixes.iter().peekable(), Vec::new());
        let mut position = 0;
        let (is_accepted, end) = loop {
            match fixes.next_if(|fix| fix.position == position).map(|fix| fix.change) {
                Some(Change::Insert(terminal)) => _ = builder.take(terminal, None),
                Some(Change::Abandon(count)) => builder.abandon(count),
                Some(Change::Delete(cell)) => {
                    deleted.push((language.token_name(cell.terminal), cell.span));
                    position = cell.next;
                }
                None => {
                    let Builder { oracle, states, .. } = &mut builder;
                    let cell =
                        tape.read(position, &mut |terminal| oracle.accepts(states, terminal));
                    match builder.take(cell.terminal, Some(cell.span)) {
                        Action::Shift(_) => position = cell.next,
                        last => break (last == Action::Accept, cell.span.end),
                    }
                }
            }
        };

        let root = outline.name(outline.entries.get(entry));
        if !is_accepted {
            builder.abandon(builder.symbols.len());
        } else if !root.is_empty() {
            builder.drafts.pop();
        }
        let end = tape.text().map_or(end, str::len);
        Self { nodes: lay_out(root, &builder.drafts, &deleted, end) }
    }
}

impl Builder {
    /// Takes a token, which has no span if it is made up, and returns the last action on it.
    fn take(&mut self, terminal: usize, span: Option<Span>) -> Action {
        let table = self.language.table;
        loop {
            let action = table.action(self.top(), terminal);
            match action {
                Action::Shift(state) if terminal == END => {
                    self.push(state, (self.drafts.len(), None))
                }
                Action::Shift(state) => {
                    let kind = if span.is_some() { NodeKind::Token } else { NodeKind::Inserted };
                    let (first, start) = (self.drafts.len(), span.map(|span| span.start));
                    let (name, end) =
                        (self.language.token_name(terminal), span.unwrap_or_default().end);
                    self.drafts.push(Draft { kind, name, first, start, end });
                    self.push(state, (first, start));
                    return action;
                }
                Action::Reduce(production) => {
                    let shape = table.shape(production);
                    let (name, (first, start)) =
                        (self.outline.name(shape.lhs), self.pop(shape.length));
                    if !name.is_empty() {
                        self.drafts.push(Draft {
                            kind: NodeKind::Rule,
                            name,
                            first,
                            start,
                            end: 0,
                        });
                    }
                    self.push(table.goto(self.top(), shape.lhs), (first, start));
                }
                Action::Accept | Action::Error => return action,
            }
        }
    }

    fn abandon(&mut self, count: usize) {
        let (first, start) = self.pop(count);
        if first < self.drafts.len() {
            self.drafts.push(Draft { kind: NodeKind::Abandoned, name: "", first, start, end: 0 });
        }
        // The node joins the rule of the symbol before it, and may hold that rule's first token.
        if let Some((_, before)) = self.symbols.last_mut() {
            *before = before.or(start);
        }
    }

    /// Takes so many symbols off the stack, and returns them as one.
    fn pop(&mut self, count: usize) -> (usize, Option<usize>) {
        let kept = self.symbols.len().saturating_sub(count);
        let first = self.symbols.get(kept).map_or(self.drafts.len(), |symbol| symbol.0);
        let start = self.symbols[kept..].iter().find_map(|symbol| symbol.1);
        self.symbols.truncate(kept);
        self.states.truncate(kept + 1);
        self.oracle.cut(kept + 1);
        (first, start)
    }

    fn top(&self) -> State {
        self.states[self.states.len() - 1]
    }

    fn push(&mut self, state: State, symbol: (usize, Option<usize>)) {
        self.states.push(state);
        self.symbols.push(symbol);
    }
}
