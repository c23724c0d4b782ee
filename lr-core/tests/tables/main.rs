//! Automata and parse tables.

mod directives;
mod forks;
mod limits;
mod naive;
mod precedence;
mod properties;
mod textbook;

use lr_core::{Algorithm, Grammar, ParseTable};

fn table(grammar: &Grammar, algorithm: Algorithm) -> ParseTable {
    ParseTable::new(grammar, algorithm).unwrap()
}

/// The numbers of states, shift/reduce conflicts and reduce/reduce conflicts.
fn figures(grammar: &Grammar, algorithm: Algorithm) -> (usize, usize, usize) {
    let table = table(grammar, algorithm);
    let counts = table.conflict_counts();
    (table.state_count(), counts.shift_reduce, counts.reduce_reduce)
}
