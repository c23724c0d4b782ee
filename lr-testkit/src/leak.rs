//! The tables that the macro would emit, made at run time.

use lr_core::{Grammar, ParseTable, pack};
use lr_runtime::__private::{Ints, Packed};

/// The integers as the runtime reads them.
pub fn ints(ints: pack::Ints) -> Ints {
    Ints { width: ints.width, bytes: ints.bytes.leak() }
}

/// The packed table as the runtime reads it.
pub fn packed(grammar: &Grammar, table: &ParseTable) -> &'static Packed {
    let packed = pack::Packed::new(grammar, table);
    Box::leak(Box::new(Packed {
        terminals: grammar.terminal_count(),
        states: table.state_count(),
        rules: grammar.rule_count(),
        bases: ints(packed.bases),
        checks: ints(packed.checks),
        exceptions: ints(packed.exceptions),
        usual_targets: ints(packed.usual_targets),
        usual_offsets: ints(packed.usual_offsets),
        usual_bits: packed.usual_bits.leak(),
        defaults: ints(packed.defaults),
        symbols: ints(packed.symbols),
        lengths: ints(packed.lengths),
        lhs: ints(packed.lhs),
    }))
}
