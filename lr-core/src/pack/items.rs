//! Which phrases are open in each state, and what they are made of.

use super::{Lists, Writer};
use crate::{Grammar, ParseTable, Symbol};

/// What it takes to finish the phrases on a parser's stack when the input will not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Items {
    nonterminals: usize,
    /// By state: the production and the dot of each kernel item, but for that which accepts.
    kernels: Lists,
    /// By production: its symbols, with nonterminals numbered after the terminals.
    symbols: Lists,
}

impl Items {
    /// Packs the items of a table's states.
    pub fn new(grammar: &Grammar, table: &ParseTable) -> Self {
        let kernels = Vec::from_iter(table.automaton().states().iter().map(|state| {
            let items =
                state.kernel.iter().map(|&it| (grammar.item_production(it), grammar.dot(it)));
            items
                .filter(|&(production, dot)| dot == 0 || !grammar.is_augmented(production))
                .flat_map(|(production, dot)| [production.index() as u32, dot as u32])
                .collect()
        }));
        let number = |symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.index() as u32,
            Symbol::Nonterminal(rule) => (grammar.terminal_count() + rule.index()) as u32,
        };
        let symbols = grammar.productions().map(|id| grammar.production(id).rhs.iter().map(number));
        Self {
            nonterminals: grammar.nonterminal_count(),
            kernels: Lists::new(&kernels),
            symbols: Lists::new(&Vec::from_iter(symbols.map(Vec::from_iter))),
        }
    }

    /// The items as the runtime reads them.
    pub fn to_bytes(&self) -> Vec<u8> {
        Writer::default()
            .number(self.nonterminals)
            .lists(&self.kernels)
            .lists(&self.symbols)
            .finish()
    }
}
