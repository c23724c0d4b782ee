//! The operator-precedence parser: shift until `>`, then reduce the leftmost prime phrase.
//!
//! The relations see only terminals, and a production like `E -> T` is never reduced. So that no
//! wrong input gets through, each phrase on the stack carries every nonterminal that derives it.

use super::{Relation, Table};
use crate::classic::{Reason, Stop};
use crate::set::BitSet;
use crate::{Nonterminal, ProductionId, Symbol, Terminal};

/// What an operator-precedence parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Push the symbol ahead.
    Shift,
    /// Replace the leftmost prime phrase, on top of the stack, by this production's left side.
    Reduce(ProductionId),
    /// The stack holds one phrase of the start symbol, and the input is used up.
    Accept,
    /// No move fits.
    Error(Reason),
}

/// A parser's configuration, and what it does in it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The stack, from the bottom.
    pub stack: &'a [Symbol],
    /// The index of the symbol ahead.
    pub position: usize,
    /// The top terminal of the stack and the one ahead, unless a nonterminal is ahead.
    pub compared: Option<(Terminal, Terminal)>,
    /// What it does.
    pub action: Move,
}

impl Table<'_> {
    /// Parses a sentential form from the entry point with this index, and visits each step.
    ///
    /// # Errors
    ///
    /// If the input is no sentential form, or leads to a cell with several relations.
    pub fn parse(
        &self,
        entry: usize,
        input: &[Symbol],
        mut visit: impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let mut parser = Parser::new(self);
        let mut position = 0;
        // Each step shifts a symbol or reduces a terminal away, so this ends.
        loop {
            let ahead = input.get(position).copied().unwrap_or(Terminal::END.into());
            let compared = ahead.terminal().map(|right| (parser.top(parser.stack.len()).0, right));
            let (action, phrase) = parser.decide(self.grammar.entries()[entry], compared);
            visit(Step { stack: &parser.stack, position, compared, action });
            match action {
                Move::Accept => return Ok(()),
                Move::Error(reason) => return Err(reason.at(position)),
                Move::Shift if position == input.len() => {
                    return Err(Reason::Unexpected.at(position));
                }
                Move::Shift => {
                    parser.push(ahead, ahead.nonterminal().into_iter().collect());
                    position += 1;
                }
                Move::Reduce(id) => {
                    let production = self.grammar.production(id);
                    parser.stack.truncate(parser.stack.len() - production.rhs.len());
                    parser.derivers.truncate(parser.stack.len());
                    parser.push(production.lhs.into(), phrase);
                }
            }
        }
    }
}

struct Parser<'a> {
    table: &'a Table<'a>,
    /// By nonterminal `B`: each `A` with a production `A -> B`.
    unit_parents: Vec<Vec<Nonterminal>>,
    stack: Vec<Symbol>,
    /// For each symbol of the stack, the nonterminals that derive its phrase.
    derivers: Vec<BitSet>,
}

impl<'a> Parser<'a> {
    fn new(table: &'a Table<'a>) -> Self {
        let mut unit_parents = vec![Vec::new(); table.grammar.nonterminal_count()];
        for production in table.productions.iter().map(|&id| table.grammar.production(id)) {
            if let [Symbol::Nonterminal(child)] = *production.rhs {
                unit_parents[child.index()].push(production.lhs);
            }
        }
        Self { table, unit_parents, stack: Vec::new(), derivers: Vec::new() }
    }

    fn push(&mut self, symbol: Symbol, mut phrase_of: Vec<Nonterminal>) {
        let mut derivers = BitSet::new(self.unit_parents.len());
        while let Some(nonterminal) = phrase_of.pop() {
            if derivers.insert(nonterminal.index()) {
                phrase_of.extend(&self.unit_parents[nonterminal.index()]);
            }
        }
        self.stack.push(symbol);
        self.derivers.push(derivers);
    }

    /// The top terminal below this height, and the height just above it.
    fn top(&self, height: usize) -> (Terminal, usize) {
        let found = (0..height).rev().find_map(|at| Some((self.stack[at].terminal()?, at + 1)));
        found.unwrap_or((Terminal::END, 0))
    }

    /// The move, and for a reduction the left side of every production that fits.
    fn decide(
        &self,
        start: Nonterminal,
        compared: Option<(Terminal, Terminal)>,
    ) -> (Move, Vec<Nonterminal>) {
        let action = match compared {
            None if matches!(self.stack.last(), Some(Symbol::Nonterminal(_))) => {
                Err(Reason::Unexpected)
            }
            None => Ok(Move::Shift),
            Some((Terminal::END, Terminal::END)) => match &self.derivers[..] {
                [phrase] if phrase.contains(start.index()) => Ok(Move::Accept),
                _ => Err(Reason::Unexpected),
            },
            Some((left, right)) => match self.relation(left, right) {
                Ok(Relation::Greater) => return self.reduction(),
                relation => relation.map(|_| Move::Shift),
            },
        };
        (action.unwrap_or_else(Move::Error), Vec::new())
    }

    fn relation(&self, left: Terminal, right: Terminal) -> Result<Relation, Reason> {
        let mut cell = self.table.cell(left, right);
        let relation = cell.next().ok_or(Reason::Unexpected)?;
        cell.next().map_or(Ok(relation), |_| Err(Reason::Conflict))
    }

    fn reduction(&self) -> (Move, Vec<Nonterminal>) {
        let (mut right, mut base) = self.top(self.stack.len());
        while base > 0 {
            let left;
            (left, base) = self.top(base - 1);
            if self.relation(left, right) != Ok(Relation::Equal) {
                break;
            }
            right = left;
        }

        let grammar = self.table.grammar;
        let fits = |id: &ProductionId| {
            let rhs = &grammar.production(*id).rhs;
            rhs.len() == self.stack.len() - base
                && rhs.iter().zip(base..).all(|(&symbol, at)| match symbol {
                    Symbol::Terminal(_) => self.stack[at] == symbol,
                    Symbol::Nonterminal(wanted) => self.derivers[at].contains(wanted.index()),
                })
        };
        let fitting: Vec<_> = self.table.productions.iter().copied().filter(fits).collect();
        let action =
            fitting.first().map_or(Move::Error(Reason::NoProduction), |&it| Move::Reduce(it));
        (action, fitting.iter().map(|&id| grammar.production(id).lhs).collect())
    }
}
