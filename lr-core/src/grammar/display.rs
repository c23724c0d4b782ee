//! Symbols, productions and items as text.

use super::Grammar;
use crate::{Item, ProductionId, Symbol};

impl Grammar {
    /// The names of the symbols with spaces between, or `()` if there are none.
    pub fn show_symbols(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "()".into();
        }
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// A production, as in `E -> E "+" T`.
    pub fn show_production(&self, id: ProductionId) -> String {
        let production = self.production(id);
        format!("{} -> {}", self.name(production.lhs), self.show_symbols(&production.rhs))
    }

    /// The alternative that a production spells out, as it is written.
    pub fn show_alternative(&self, id: ProductionId) -> String {
        match &self.production(id).origin {
            Some(origin) => origin.written.to_string(),
            None => self.show_production(id),
        }
    }

    /// An item, as in `E -> E • "+" T`.
    pub fn show_item(&self, item: Item) -> String {
        let production = self.production(self.item_production(item));
        let mut words: Vec<_> = production.rhs.iter().map(|&symbol| self.name(symbol)).collect();
        words.insert(self.dot(item), "•");
        format!("{} -> {}", self.name(production.lhs), words.join(" "))
    }
}
