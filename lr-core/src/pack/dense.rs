//! The fast form of a table of moderate size: full matrices, less the reductions that do nothing.
//!
//! A *silent* production has one symbol and passes its value on, so reducing by it only swaps the
//! state on top of the stack. Given the state below, the lookahead decides where a chain of such
//! swaps ends. A transition into the chain therefore leads to a *fused* row, which on each token
//! does what the chain's last state would.
//!
//! Take `Sum -> Sum "+" Atom | Atom; Atom -> Atom "!" | "x"`, where `Sum -> Atom` is silent. The
//! fused row after the first `Atom` acts as the state after `Atom` on `"!"`, and as the state after
//! `Sum` on `"+"`, so it shifts both.
//!
//! Only the top of a parser's stack is ever a fused row. When something is pushed onto it, the
//! parser stores the state that the row acted as. So the rest of the stack, its depth and the order
//! of actions are those of the packed table, and a parser can change tables at any time.

use std::collections::HashMap;

use super::{Cell, Codes, Ints, Writer, has_forks, sole_reduction, state_count};
use crate::{Action, Grammar, ParseTable, ProductionId, StateId, Terminal};

/// Fusing can multiply rows, and each costs the program space and its build time. This has room for a
/// language such as Python, and comes to 2 MB at most.
const MAX_CELLS: usize = 1 << 19;

/// A code and a state must fit one cell together.
const MAX_CODES: usize = 1 << 16;

/// A table laid out for speed. The [module](super) explains codes.
///
/// Each state has the row of its own number, and the fused rows follow. The *lookaheads* are the
/// terminals, then input that is no token, then a token that has not been read yet. The matrices go
/// column by column: a parser knows the symbol before it knows the row, so this order puts no
/// multiplication between one lookup and the next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense {
    /// By lookahead and row: a code, in which a shift names a row, and above its `code_bits` the
    /// state whose action that is. Before a token is read, the code is that of an error unless the
    /// row has only one reduction to make.
    actions: Ints,
    code_bits: usize,
    /// By nonterminal and state: the row that it leads to.
    gotos: Ints,
    /// By row: the state in which its chain begins.
    first_states: Ints,
    rows: usize,
}

impl Dense {
    /// Lays a table out without the reductions that `is_silent` picks among those of one symbol,
    /// as far as its size allows. Returns `None` if it is too large even with them.
    pub fn new(
        grammar: &Grammar,
        table: &ParseTable,
        is_silent: impl Fn(ProductionId) -> bool,
    ) -> Option<Self> {
        let (states, lookaheads) = (state_count(grammar, table), grammar.terminal_count() + 2);
        let cells_per_state = lookaheads + grammar.nonterminal_count();
        let spare_rows = MAX_CELLS.checked_sub(states * cells_per_state)? / lookaheads;
        let spare_rows = spare_rows.min(MAX_CODES.checked_sub(states + grammar.rule_count() + 3)?);
        let mut chains = Chains::new(grammar, table, is_silent, spare_rows);

        let mut gotos = vec![0; grammar.nonterminal_count() * states].into_boxed_slice();
        let mut actions = chains.actions.clone();
        for (state, row) in table.automaton().state_ids().zip(&mut actions) {
            for action in row {
                if let Cell::Single(Action::Shift(target)) = action {
                    *target = chains.row(state, *target);
                }
            }
            for &(nonterminal, target) in &table.automaton().state(state).gotos {
                gotos[nonterminal.index() * states + state.index()] =
                    chains.row(state, target).index() as u32;
            }
        }

        let rows = chains.rows.len();
        let codes = Codes { states: rows, rules: grammar.rule_count() };
        // With room for any row that fits a byte, the compiler can drop its checks of bounds.
        let mut cells = vec![0; (lookaheads - 1) * rows + rows.max(256)].into_boxed_slice();
        let last = if has_forks(grammar, table) { Cell::Fork } else { Action::Error.into() };
        let code_bits = if codes.of(last) < 256 { 8 } else { 16 };
        for (row, chain) in chains.rows.iter().enumerate() {
            for lookahead in 0..lookaheads {
                let end = chain.ends[lookahead];
                let code = codes.of(actions[end as usize][lookahead]);
                cells[lookahead * rows + row] = end << code_bits | code;
            }
        }
        let first_states: Vec<_> = chains.rows.iter().map(|chain| chain.first).collect();
        Some(Self {
            actions: Ints::new(&cells),
            code_bits,
            gotos: Ints::new(&gotos),
            first_states: Ints::new(&first_states),
            rows,
        })
    }

    /// The table as the runtime reads it.
    pub fn to_bytes(&self) -> Vec<u8> {
        Writer::default()
            .number(self.rows)
            .ints(&self.actions)
            .number(self.code_bits)
            .ints(&self.gotos)
            .ints(&self.first_states)
            .finish()
    }
}

/// A run of silent reductions, which may be empty.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Chain {
    first: u32,
    /// By lookahead: the state in which it ends.
    ends: Box<[u32]>,
}

/// The distinct chains found so far, each of which becomes a row.
struct Chains<'a> {
    grammar: &'a Grammar,
    table: &'a ParseTable,
    /// By production.
    is_silent: Box<[bool]>,
    /// By state and lookahead.
    actions: Box<[Box<[Cell]>]>,
    rows: Vec<Chain>,
    fused: HashMap<Chain, StateId>,
    /// How many rows may be fused.
    spare_rows: usize,
}

impl<'a> Chains<'a> {
    fn new(
        grammar: &'a Grammar,
        table: &'a ParseTable,
        is_silent: impl Fn(ProductionId) -> bool,
        spare_rows: usize,
    ) -> Self {
        let is_silent = (grammar.productions().take(grammar.rule_count()))
            .map(|id| grammar.production(id).rhs.len() == 1 && is_silent(id))
            .collect();
        let terminals = || (0..=grammar.terminal_count()).map(Terminal::new);
        let row = |state| {
            let unread = sole_reduction(table, state).map_or(Action::Error, Action::Reduce);
            terminals().map(|it| Cell::new(table, state, it)).chain([unread.into()]).collect()
        };
        let open_fork = has_forks(grammar, table)
            .then(|| terminals().map(|_| Cell::Fork).chain([Action::Error.into()]).collect());
        let actions = table.automaton().state_ids().map(row).chain(open_fork).collect();
        let rows = (0..state_count(grammar, table))
            .map(|it| Chain::at(grammar, StateId::new(it)))
            .collect();
        Self { grammar, table, is_silent, actions, rows, fused: HashMap::new(), spare_rows }
    }

    /// The row for the transition from `below` to `target`.
    fn row(&mut self, below: StateId, target: StateId) -> StateId {
        let reductions = self.table.reductions(target);
        if self.fused.len() == self.spare_rows
            || !reductions.iter().any(|it| self.is_silent[it.production.index()])
        {
            return target;
        }
        let chain = self.follow(below, target);
        *self.fused.entry(chain).or_insert_with_key(|chain| {
            self.rows.push(chain.clone());
            StateId::new(self.rows.len() - 1)
        })
    }

    fn follow(&self, below: StateId, target: StateId) -> Chain {
        let gotos = &self.table.automaton().state(below).gotos;
        let mut goto = vec![0; self.grammar.nonterminal_count()].into_boxed_slice();
        for (nonterminal, next) in gotos {
            goto[nonterminal.index()] = next.index() as u32;
        }
        let mut chain = Chain::at(self.grammar, target);
        for (lookahead, end) in chain.ends.iter_mut().enumerate() {
            // A chain uses each goto once at most, unless the grammar has a cycle.
            let mut steps = gotos.len();
            while let Cell::Single(Action::Reduce(production)) =
                self.actions[*end as usize][lookahead]
                && self.is_silent[production.index()]
                && steps > 0
            {
                *end = goto[self.grammar.production(production).lhs.index()];
                steps -= 1;
            }
        }
        chain
    }
}

impl Chain {
    /// The chain that stays in one state.
    fn at(grammar: &Grammar, state: StateId) -> Self {
        let first = state.index() as u32;
        Self { first, ends: vec![first; grammar.terminal_count() + 2].into() }
    }
}
