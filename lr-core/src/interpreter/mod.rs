//! The reference parsers, which run any table with no code generated. [`Interpreter`] has one stack
//! and takes one action at a time. [`ForkingInterpreter`] takes every action of a fork.

pub(crate) mod forest;
mod forking;
pub(crate) mod graph;

use std::collections::HashSet;

pub use forest::Ambiguity;
pub use forking::{ForkingInterpreter, ParseFailure};

use crate::{Action, Grammar, Nonterminal, ParseTable, ProductionId, StateId, Symbol, Terminal};

/// An LR parser in the middle of a parse. At a fork it takes only the first action, where a
/// [`ForkingInterpreter`] takes them all.
#[derive(Clone, Debug)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a ParseTable,
    stack: Vec<StateId>,
}

/// Why [`Interpreter::parse`] failed. Each holds the index of the token ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    /// The table has no action for the token.
    Unexpected(usize),
    /// The table would go on forever without getting past the token.
    Loops(usize),
}

impl<'a> Interpreter<'a> {
    /// A parser at the start of the entry point with this index.
    pub fn new(grammar: &'a Grammar, table: &'a ParseTable, entry: usize) -> Self {
        Self { grammar, table, stack: vec![StateId::new(entry)] }
    }

    /// The states on the stack, from the bottom.
    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// The state on top of the stack.
    pub fn state(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }

    /// The symbols on the stack: the viable prefix.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let automaton = self.table.automaton();
        self.stack.iter().filter_map(|&id| automaton.state(id).accessing_symbol(self.grammar))
    }

    /// Takes the one action that the table has for this lookahead, and returns it.
    pub fn step(&mut self, lookahead: Terminal) -> Action {
        let action = self.table.action(self.state(), lookahead);
        match action {
            Action::Shift(target) => self.stack.push(target),
            Action::Reduce(id) => {
                let production = self.grammar.production(id);
                self.stack.truncate(self.stack.len() - production.rhs.len());
                self.shift_phrase(production.lhs).expect("a handle begins where there is a goto");
            }
            Action::Accept | Action::Error => {}
        }
        action
    }

    /// Takes a whole phrase as if it had been parsed, and returns the state entered. If the phrase
    /// cannot come here, nothing changes.
    pub fn shift_phrase(&mut self, phrase: Nonterminal) -> Option<StateId> {
        let target = self.table.goto(self.state(), phrase)?;
        self.stack.push(target);
        Some(target)
    }

    /// Shifts a token after the reductions that it calls for, and returns whether it could.
    /// [`Terminal::END`] must lead to accepting.
    pub fn take(&mut self, token: Terminal) -> bool {
        let mut watch = LoopWatch::default();
        loop {
            match self.step(token) {
                Action::Shift(_) if token != Terminal::END => return true,
                Action::Accept => return true,
                Action::Error => return false,
                _ if watch.repeats(&self.stack) => return false,
                _ => {}
            }
        }
    }

    /// Parses tokens, which need no [`Terminal::END`] after them, and returns the productions
    /// reduced. In reverse those are the rightmost derivation, so they fix the tree.
    ///
    /// # Errors
    ///
    /// If the table rejects the tokens, or would never finish with them.
    pub fn parse(mut self, tokens: &[Terminal]) -> Result<Vec<ProductionId>, Rejection> {
        let mut reduced = Vec::new();
        let mut position = 0;
        let mut watch = LoopWatch::default();
        loop {
            match self.step(tokens.get(position).copied().unwrap_or(Terminal::END)) {
                Action::Shift(_) if position < tokens.len() => {
                    position += 1;
                    watch.clear();
                    continue;
                }
                // A rule that names the end of the input shifts it, and it is still there.
                Action::Shift(_) => {}
                Action::Reduce(production) => reduced.push(production),
                Action::Accept => return Ok(reduced),
                Action::Error => return Err(Rejection::Unexpected(position)),
            }
            if watch.repeats(&self.stack) {
                return Err(Rejection::Loops(position));
            }
        }
    }
}

/// Notices a parser that goes round in circles on one lookahead.
///
/// It holds the top two states after each step, with the height of the stack, for as long as the
/// lower one stays on the stack. Until then the parser depends on those two alone, so if they
/// come to the top again they will do so forever.
#[derive(Default)]
pub(crate) struct LoopWatch {
    tops: Vec<(usize, [StateId; 2])>,
    known: HashSet<[StateId; 2]>,
}

impl LoopWatch {
    /// Takes note of the stack after a step, and returns whether the parser is in a loop.
    pub(crate) fn repeats(&mut self, stack: &[StateId]) -> bool {
        let Some(&top) = stack.last_chunk() else { return false };
        self.forget_above(stack.len());
        self.tops.push((stack.len(), top));
        !self.known.insert(top)
    }

    /// Starts afresh, for a new lookahead.
    pub(crate) fn clear(&mut self) {
        self.forget_above(0);
    }

    fn forget_above(&mut self, limit: usize) {
        while let Some((_, top)) = self.tops.pop_if(|(height, _)| *height > limit) {
            self.known.remove(&top);
        }
    }
}
