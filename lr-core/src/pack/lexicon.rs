//! A lexer's tables as one byte string.

use super::Writer;
use crate::lexer::Lexer;

/// The [tables](crate::lexer::Tables) of a lexer for a grammar with so many terminals, as the runtime
/// reads them.
pub fn lexicon(lexer: &Lexer, terminal_count: usize) -> Vec<u8> {
    let tables = lexer.tables(terminal_count);
    Writer::default()
        .number(terminal_count)
        .number(tables.state_count)
        .flag(tables.has_soft)
        .ints(&tables.first)
        .ints(&tables.loops)
        .ints(&tables.transitions)
        .bytes(&tables.byte_classes)
        .ints(&tables.range_starts)
        .ints(&tables.range_classes)
        .lists(&tables.winners)
        .ints(&tables.rules)
        .finish()
}
