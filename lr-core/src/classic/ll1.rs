//! LL(1): SELECT sets, the predictive table, and the top-down parser that runs on it.

use super::{MAX_STEPS, Reason, Stop, lookahead};
use crate::{Analysis, Grammar, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};

/// The predictive table of a grammar.
#[derive(Clone, Debug)]
pub struct Table<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    /// By production.
    select: Vec<TerminalSet>,
}

/// What a predictive parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Replace the nonterminal on top by this production's right side, on seeing this terminal.
    Expand(ProductionId, Terminal),
    /// Take the symbol on top off both the stack and the input.
    Match,
    /// Both are used up.
    Accept,
    /// No move fits.
    Error,
}

/// A parser's configuration, and what it does in it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The symbols yet to be found, from the bottom.
    pub stack: &'a [Symbol],
    /// The index of the symbol ahead.
    pub position: usize,
    /// What it does.
    pub action: Move,
}

impl<'a> Table<'a> {
    /// Builds the table. Conflicts are no failure: see [`conflicts`](Self::conflicts).
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let select = |id| {
            let (production, mut set) = (grammar.production(id), grammar.empty_set());
            if analysis.add_first(&production.rhs, &mut set) {
                set.union_with(analysis.follow(production.lhs));
            }
            set
        };
        Self { grammar, analysis, select: grammar.productions().map(select).collect() }
    }

    /// The terminals on which a production is chosen: FIRST of its right side, and FOLLOW of its
    /// left if the right is nullable.
    pub fn select(&self, production: ProductionId) -> &TerminalSet {
        &self.select[production.index()]
    }

    /// The productions in one cell.
    pub fn cell(&self, row: Nonterminal, column: Terminal) -> impl Iterator<Item = ProductionId> {
        let alternatives = self.grammar.alternatives(row).iter().copied();
        alternatives.filter(move |&id| self.select(id).contains(column))
    }

    /// The cells with several productions, in the rows that a parse can reach.
    pub fn conflicts(&self) -> Vec<(Nonterminal, Terminal)> {
        let mut conflicts = Vec::new();
        for row in self.grammar.nonterminals().filter(|&row| self.analysis.is_reachable(row)) {
            let (mut claimed, mut contested) = (self.grammar.empty_set(), self.grammar.empty_set());
            for &id in self.grammar.alternatives(row) {
                for terminal in self.select(id).iter().filter(|&it| !claimed.insert(it)) {
                    contested.insert(terminal);
                }
            }
            conflicts.extend(contested.iter().map(|column| (row, column)));
        }
        conflicts
    }

    /// The production that the parser takes from a cell. Of several, it is the first that can begin
    /// with the terminal, which gives an `else` to the nearest `if`.
    fn choose(&self, row: Nonterminal, column: Terminal) -> Option<ProductionId> {
        self.cell(row, column).min_by_key(|&id| {
            let mut first = self.grammar.empty_set();
            self.analysis.add_first(&self.grammar.production(id).rhs, &mut first);
            !first.contains(column)
        })
    }

    /// Parses a sentential form from the entry point with this index, and visits each step.
    ///
    /// # Errors
    ///
    /// If the table does not accept the input. With conflicts, that does not show it to be no form.
    pub fn parse(
        &self,
        entry: usize,
        input: &[Symbol],
        mut visit: impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let mut stack = vec![Symbol::from(self.grammar.entries()[entry])];
        let mut position = 0;
        // The expansions that are unfinished, each with the height of the stack below it, and by
        // nonterminal the position of the last. To expand one again there is left recursion.
        let mut open: Vec<(Nonterminal, usize)> = Vec::new();
        let mut opened_at = vec![None; self.grammar.nonterminal_count()];
        for _ in 0..MAX_STEPS {
            let action = self.decide(stack.last().copied(), &input[position..]);
            visit(Step { stack: &stack, position, action });
            stack.pop();
            match action {
                Move::Accept => return Ok(()),
                Move::Error => return Err(Reason::Unexpected.at(position)),
                Move::Match => position = input.len().min(position + 1),
                Move::Expand(id, _) => {
                    let production = self.grammar.production(id);
                    if opened_at[production.lhs.index()].replace(position) == Some(position) {
                        return Err(Reason::Loops.at(position));
                    }
                    open.push((production.lhs, stack.len()));
                    stack.extend(production.rhs.iter().rev());
                }
            }
            while let Some((finished, _)) = open.pop_if(|(_, height)| *height == stack.len()) {
                opened_at[finished.index()] = None;
            }
        }
        Err(Reason::TooLong.at(position))
    }

    fn decide(&self, top: Option<Symbol>, rest: &[Symbol]) -> Move {
        let ahead = rest.first().copied().unwrap_or(Terminal::END.into());
        match top {
            None if rest.is_empty() => Move::Accept,
            Some(top) if top == ahead => Move::Match,
            Some(Symbol::Nonterminal(row)) => {
                let column = lookahead(self.analysis, rest);
                self.choose(row, column).map_or(Move::Error, |id| Move::Expand(id, column))
            }
            _ => Move::Error,
        }
    }
}
