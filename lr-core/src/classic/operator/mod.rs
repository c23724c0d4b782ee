//! Floyd's operator precedence: three relations between terminals, which find prime phrases.
//!
//! The input is taken to stand between two [`Terminal::END`]s.

mod parse;

pub use parse::{Move, Step};

use crate::digraph::close_over;
use crate::{Analysis, Grammar, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};

/// Why a grammar is no operator grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// This production's right side is empty.
    Empty(ProductionId),
    /// This production has these two nonterminals side by side.
    Adjacent(ProductionId, [Nonterminal; 2]),
}

/// How a terminal stands to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// It yields: a phrase begins between them.
    Less,
    /// They belong to one phrase.
    Equal,
    /// It takes precedence: a phrase ends between them.
    Greater,
}

impl Relation {
    const ALL: [Self; 3] = [Self::Less, Self::Equal, Self::Greater];
}

/// The precedence relations of an operator grammar.
#[derive(Clone, Debug)]
pub struct Table<'a> {
    grammar: &'a Grammar,
    /// The productions that an entry point leads to.
    productions: Vec<ProductionId>,
    /// By nonterminal.
    first: Vec<TerminalSet>,
    last: Vec<TerminalSet>,
    /// By left terminal and then by relation: the right terminals.
    rows: Vec<[TerminalSet; 3]>,
}

impl<'a> Table<'a> {
    /// Builds the relations. Conflicts are no failure: see [`conflicts`](Self::conflicts).
    ///
    /// # Errors
    ///
    /// If the grammar is no operator grammar.
    pub fn new(grammar: &'a Grammar, analysis: &Analysis) -> Result<Self, Obstacle> {
        let is_used = |&id: &ProductionId| analysis.is_reachable(grammar.production(id).lhs);
        let productions: Vec<_> = grammar.productions().filter(is_used).collect();
        if let Some(obstacle) = productions.iter().find_map(|&id| obstacle(grammar, id)) {
            return Err(obstacle);
        }
        let first = outermost(grammar, |rhs| [rhs.first(), rhs.get(1)]);
        let last = outermost(grammar, |rhs| [rhs.last(), rhs.iter().nth_back(1)]);
        let mut table = Self { grammar, productions, first, last, rows: Vec::new() };

        let mut rows = vec![Relation::ALL.map(|_| grammar.empty_set()); grammar.terminal_count()];
        for &id in &table.productions {
            table.relate(id, |left, relation, right| {
                rows[left.index()][relation as usize].insert(right);
            });
        }
        table.rows = rows;
        Ok(table)
    }

    /// FIRSTVT: the terminals that can be the first in a form that the nonterminal derives.
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// LASTVT: the terminals that can be the last in a form that the nonterminal derives.
    pub fn last(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.last[nonterminal.index()]
    }

    /// The relations in one cell of the matrix.
    pub fn cell(&self, left: Terminal, right: Terminal) -> impl Iterator<Item = Relation> {
        let row = &self.rows[left.index()];
        Relation::ALL.into_iter().filter(move |&relation| row[relation as usize].contains(right))
    }

    /// The cells with several relations. An operator-precedence grammar has none.
    pub fn conflicts(&self) -> Vec<(Terminal, Terminal)> {
        let terminals = self.grammar.terminals();
        let cells = terminals.clone().flat_map(|left| terminals.clone().map(move |it| (left, it)));
        cells.filter(|&(left, right)| self.cell(left, right).count() > 1).collect()
    }

    /// Visits each relation that some production gives rise to, with that production.
    pub fn causes(&self, mut visit: impl FnMut(ProductionId, Terminal, Relation, Terminal)) {
        for &id in &self.productions {
            self.relate(id, |left, relation, right| visit(id, left, relation, right));
        }
    }

    fn relate(&self, id: ProductionId, mut add: impl FnMut(Terminal, Relation, Terminal)) {
        let mut rhs = self.grammar.production(id).rhs.to_vec();
        if self.grammar.is_augmented(id) {
            rhs = vec![Terminal::END.into(), rhs[0], Terminal::END.into()];
        }
        for at in 0..rhs.len() {
            match rhs[at..] {
                [Symbol::Terminal(left), Symbol::Terminal(right), ..] => {
                    add(left, Relation::Equal, right);
                }
                [Symbol::Terminal(left), Symbol::Nonterminal(inner), ref rest @ ..] => {
                    self.first(inner).iter().for_each(|right| add(left, Relation::Less, right));
                    if let [Symbol::Terminal(right), ..] = *rest {
                        add(left, Relation::Equal, right);
                    }
                }
                [Symbol::Nonterminal(inner), Symbol::Terminal(right), ..] => {
                    self.last(inner).iter().for_each(|left| add(left, Relation::Greater, right));
                }
                _ => {}
            }
        }
    }
}

fn obstacle(grammar: &Grammar, id: ProductionId) -> Option<Obstacle> {
    let rhs = &grammar.production(id).rhs;
    let adjacent = rhs.windows(2).find_map(|it| Some([it[0].nonterminal()?, it[1].nonterminal()?]));
    adjacent
        .map(|pair| Obstacle::Adjacent(id, pair))
        .or(rhs.is_empty().then_some(Obstacle::Empty(id)))
}

/// FIRSTVT or LASTVT, given the two symbols at that end of a right side, the outer one first.
fn outermost(grammar: &Grammar, end: fn(&[Symbol]) -> [Option<&Symbol>; 2]) -> Vec<TerminalSet> {
    let mut sets = vec![grammar.empty_set(); grammar.nonterminal_count()];
    let mut inherits = vec![Vec::new(); grammar.nonterminal_count()];
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let (symbols, lhs) = (end(&production.rhs), production.lhs.index());
        if let Some(terminal) = symbols.iter().flatten().find_map(|symbol| symbol.terminal()) {
            sets[lhs].insert(terminal);
        }
        if let Some(Symbol::Nonterminal(outer)) = symbols[0] {
            inherits[lhs].push(outer.index() as u32);
        }
    }
    close_over(&inherits, &mut sets);
    sets
}
