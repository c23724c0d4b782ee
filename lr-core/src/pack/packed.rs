//! The compact form of a table, which keeps every state and every reduction.
//!
//! The *columns* of a row are the terminals, then one for input that is no token, then the
//! nonterminals.
//!
//! Most transitions on a symbol lead to one state, its *usual* target: in SQL, hundreds of states
//! take each keyword as a name. So a row only marks those with a bit, and a cell is the first of:
//!
//! 1. the row's exception in that column;
//! 2. the column's usual target, if it is a nonterminal's or the row has its bit set;
//! 3. the row's default.

use std::collections::HashMap;

use super::comb::{Comb, Row};
use super::{Cell, Codes, Forks, Ints, Writer, has_forks, sole_reduction, state_count};
use crate::{Action, Grammar, Nonterminal, ParseTable, StateId, Symbol, Terminal};

/// A table packed for size. The [module](super) explains codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packed {
    terminals: usize,
    states: usize,
    rules: usize,
    /// Whether any production is empty.
    has_empty: bool,
    /// Whether any state shifts the end of the input.
    shifts_end: bool,
    /// By state: where its row starts in `checks` and `exceptions`.
    bases: Ints,
    /// At a row's base plus a column: that column, if the row has an exception there.
    checks: Ints,
    /// The codes of the exceptions.
    exceptions: Ints,
    /// By column: its usual target.
    usual_targets: Ints,
    /// By state: where its bits start in `usual_bits`.
    usual_offsets: Ints,
    /// A bit for each column of the ACTION table, from the lowest bit of each byte.
    usual_bits: Vec<u8>,
    /// By state: the code of its other cells.
    defaults: Ints,
    /// By state: the code of its reduction if it has no other action, and else that of an error.
    sole_reductions: Ints,
    /// By state: the column of the symbol that leads to it, or 0 for a start state.
    symbols: Ints,
    /// By production: the length of its right side.
    lengths: Ints,
    /// By production: its nonterminal.
    lhs: Ints,
    forks: Option<Forks>,
}

impl Packed {
    /// Packs a grammar's table.
    pub fn new(grammar: &Grammar, table: &ParseTable) -> Self {
        let automaton = table.automaton();
        let codes = Codes { states: state_count(grammar, table), rules: grammar.rule_count() };
        let mut symbols: Vec<_> = (automaton.states().iter())
            .map(|state| match state.accessing_symbol(grammar) {
                Some(Symbol::Terminal(terminal)) => terminal.index() as u32,
                Some(Symbol::Nonterminal(nonterminal)) => column_of(grammar, nonterminal) as u32,
                None => 0,
            })
            .collect();
        let usual_targets = usual_targets(table, &symbols, column_count(grammar));

        let (mut rows, mut defaults, mut sole_reductions) = (Vec::new(), Vec::new(), Vec::new());
        let code = |reduction: Option<_>| codes.of(reduction.map_or(Action::Error, Action::Reduce));
        let (mut usual_offsets, mut usual_bits) = (Vec::new(), Vec::new());
        let mut offsets = HashMap::new();
        for state in automaton.state_ids() {
            let (row, bits) = split_row(grammar, table, state, codes, &usual_targets);
            rows.push(row);
            usual_offsets.push(*offsets.entry(bits).or_insert_with_key(|bits| {
                usual_bits.extend_from_slice(bits);
                (usual_bits.len() - bits.len()) as u32
            }));
            defaults.push(code(table.default_reduction(state)));
            sole_reductions.push(code(sole_reduction(table, state)));
        }
        if has_forks(grammar, table) {
            rows.push(Row::new());
            usual_offsets.push(usual_bits.len() as u32);
            usual_bits.extend(no_bits(grammar));
            defaults.push(codes.of(Cell::Fork));
            sole_reductions.push(code(None));
            symbols.push(0);
        }
        let comb = Comb::new(&rows, column_count(grammar));

        let (lengths, lhs): (Vec<_>, Vec<_>) = (grammar.productions().take(grammar.rule_count()))
            .map(|id| grammar.production(id))
            .map(|production| (production.rhs.len() as u32, production.lhs.index() as u32))
            .unzip();
        Self {
            terminals: grammar.terminal_count(),
            states: codes.states,
            rules: codes.rules,
            has_empty: lengths.contains(&0),
            shifts_end: automaton.states().iter().any(|it| it.shift(Terminal::END).is_some()),
            bases: Ints::new(&comb.bases),
            checks: Ints::new(&comb.checks),
            exceptions: Ints::new(&comb.values),
            usual_targets: Ints::new(&usual_targets),
            usual_offsets: Ints::new(&usual_offsets),
            usual_bits,
            defaults: Ints::new(&defaults),
            sole_reductions: Ints::new(&sole_reductions),
            symbols: Ints::new(&symbols),
            lengths: Ints::new(&lengths),
            lhs: Ints::new(&lhs),
            forks: has_forks(grammar, table).then(|| Forks::new(grammar, table, codes)),
        }
    }

    /// The table as the runtime reads it.
    pub fn to_bytes(&self) -> Vec<u8> {
        let writer = Writer::default()
            .number(self.terminals)
            .number(self.states)
            .number(self.rules)
            .flag(self.has_empty)
            .flag(self.shifts_end)
            .ints(&self.bases)
            .ints(&self.checks)
            .ints(&self.exceptions)
            .ints(&self.usual_targets)
            .ints(&self.usual_offsets)
            .bytes(&self.usual_bits)
            .ints(&self.defaults)
            .ints(&self.sole_reductions)
            .ints(&self.symbols)
            .ints(&self.lengths)
            .ints(&self.lhs)
            .flag(self.forks.is_some());
        self.forks.iter().fold(writer, |writer, forks| forks.write(writer)).finish()
    }
}

/// For each column, the state that most transitions on its symbol enter.
fn usual_targets(table: &ParseTable, symbols: &[u32], columns: usize) -> Vec<u32> {
    let mut entered = vec![0_u32; table.state_count()].into_boxed_slice();
    for state in table.automaton().states() {
        for (_, target) in &state.shifts {
            entered[target.index()] += 1;
        }
        for (_, target) in &state.gotos {
            entered[target.index()] += 1;
        }
    }
    // State 0 is never entered, so any other beats it.
    let mut usual = vec![0; columns];
    for (state, &column) in symbols.iter().enumerate() {
        let best = &mut usual[column as usize];
        if entered[state] > entered[*best as usize] {
            *best = state as u32;
        }
    }
    usual
}

/// A state's exceptions, and the bits of its usual shifts.
fn split_row(
    grammar: &Grammar,
    table: &ParseTable,
    id: StateId,
    codes: Codes,
    usual: &[u32],
) -> (Row, Box<[u8]>) {
    let (state, row) = (table.automaton().state(id), table.row(id));
    let mut bits = no_bits(grammar);

    let mut exceptional = row.shifts.clone();
    for &(terminal, target) in &state.shifts {
        let column = terminal.index();
        let accepts_instead = state.accepts && column == 0;
        if usual[column] as usize == target.index()
            && row.shifts.contains(terminal)
            && !row.forked.contains(terminal)
            && !accepts_instead
        {
            bits[column / 8] |= 1 << (column % 8);
            exceptional.remove(terminal);
        }
    }
    exceptional.union_with(&row.forked);
    if row.default.is_some() {
        exceptional.union_with(&row.forbidden);
    }
    for reduction in &row.reductions {
        if Some(reduction.production) != row.default {
            exceptional.union_with(&reduction.lookahead);
        }
    }

    let mut exceptions = Row::new();
    for terminal in exceptional.iter() {
        let cell = Cell::new(table, id, terminal);
        exceptions.push([terminal.index() as u32, codes.of(cell)]);
    }
    for &(nonterminal, target) in &state.gotos {
        let column = column_of(grammar, nonterminal);
        if usual[column] as usize != target.index() {
            exceptions.push([column as u32, target.index() as u32]);
        }
    }
    (exceptions, bits)
}

fn no_bits(grammar: &Grammar) -> Box<[u8]> {
    vec![0; grammar.terminal_count() / 8 + 1].into()
}

fn column_of(grammar: &Grammar, nonterminal: Nonterminal) -> usize {
    grammar.terminal_count() + 1 + nonterminal.index()
}

fn column_count(grammar: &Grammar) -> usize {
    grammar.terminal_count() + 1 + grammar.nonterminal_count() - grammar.entries().len()
}
