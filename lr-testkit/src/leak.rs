//! The tables that the macro would emit, made at run time.

use lr_core::lexer::Lexer;
use lr_core::{Grammar, ParseTable, ProductionId, pack};
use lr_runtime::__private::{Dense, Items, Lexicon, Outline, Packed, Scanner, Table};

/// Both forms of a table, of which the dense one leaves out the reductions that `is_silent` picks.
pub fn table(
    grammar: &Grammar,
    table: &ParseTable,
    is_silent: impl Fn(ProductionId) -> bool,
) -> Table {
    let dense = pack::Dense::new(grammar, table, is_silent);
    Table {
        packed: forever(Packed::read(pack::Packed::new(grammar, table).to_bytes().leak())),
        dense: dense.map(|dense| forever(Dense::read(dense.to_bytes().leak()))),
    }
}

/// A lexer's tables, for a grammar with so many terminals.
pub fn lexicon(lexer: &Lexer, terminals: usize, scanners: &'static [Scanner]) -> &'static Lexicon {
    forever(Lexicon::read(lexer.tables(terminals).to_bytes().leak(), scanners))
}

/// The names of a grammar's rules.
pub fn outline(grammar: &Grammar) -> &'static Outline {
    forever(Outline::read(pack::Outline::new(grammar).to_bytes().leak()))
}

/// The items of a table's states.
pub fn items(grammar: &Grammar, table: &ParseTable) -> &'static Items {
    forever(Items::read(pack::Items::new(grammar, table).to_bytes().leak()))
}

/// A value that is never dropped.
pub fn forever<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
