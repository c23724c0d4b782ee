//! The fast form of a small table: a full matrix, less the reductions that do nothing.
//!
//! A *silent* production has one symbol and passes its value on, so reducing by it only swaps the
//! state on top of the stack. Given the state below, the lookahead decides where a chain of such
//! swaps ends. The chain's first state is therefore replaced by a *fused* one, which on each token
//! does what that chain's last state would. Everything else that a parser does is unchanged, and
//! so is the depth of its stack.

use std::collections::HashMap;

use super::{Codes, Ints, column_count, column_of};
use crate::{Action, Grammar, ParseTable, ProductionId, StateId, Terminal};

/// Fusing can multiply states, and a matrix that outgrows the cache is no longer fast.
const MAX_CELLS: usize = 1 << 17;

/// A table laid out for speed. The [module](super) explains codes and columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dense {
    /// The number of states. Entry point `i` still starts in state `i`; the others are new.
    pub states: usize,
    /// The codes, column by column: a parser knows the symbol before it knows the state, so this
    /// order puts no multiplication between one lookup and the next.
    pub cells: Ints,
}

impl Dense {
    /// Lays a table out without the reductions that `is_silent` picks among those of one symbol,
    /// as far as its size allows. Returns `None` if it is too large even with them.
    ///
    /// The table must be one that cannot reduce forever.
    pub fn new(
        grammar: &Grammar,
        table: &ParseTable,
        is_silent: impl Fn(ProductionId) -> bool,
    ) -> Option<Self> {
        let columns = column_count(grammar);
        let spare_states = (MAX_CELLS / columns).checked_sub(table.state_count())?;
        let silent = (grammar.productions().take(grammar.rule_count()))
            .map(|id| grammar.production(id).rhs.len() == 1 && is_silent(id))
            .collect();

        let mut fuser = Fuser::new(grammar, table, silent, spare_states);
        for entry in 0..grammar.entries().len() {
            fuser.unfused(StateId::new(entry));
        }
        let mut rows = Vec::new();
        while let Some(ends) = fuser.states.get_mut(rows.len()).map(std::mem::take) {
            rows.push(fuser.row(&ends));
        }

        let codes = Codes { states: rows.len(), rules: grammar.rule_count() };
        let mut cells = vec![0; columns * codes.states].into_boxed_slice();
        for (state, row) in rows.iter().enumerate() {
            for column in 0..columns {
                cells[column * codes.states + state] = codes.of(row[column]);
            }
        }
        Some(Self { states: codes.states, cells: Ints::new(&cells) })
    }
}

/// For each lookahead, the index of the plain state that a new state acts as.
type Ends = Box<[u32]>;

struct Fuser<'a> {
    grammar: &'a Grammar,
    table: &'a ParseTable,
    /// By production.
    silent: Box<[bool]>,
    /// The plain ACTION table, by state and lookahead.
    actions: Box<[Box<[Action]>]>,
    /// The new states. The ends of each are taken when its row is made.
    states: Vec<Ends>,
    /// By plain state: the new state that is just the same.
    unfused: Box<[Option<StateId>]>,
    fused: HashMap<Ends, StateId>,
    /// How many more states may be fused.
    spare_states: usize,
}

impl<'a> Fuser<'a> {
    fn new(
        grammar: &'a Grammar,
        table: &'a ParseTable,
        silent: Box<[bool]>,
        spare_states: usize,
    ) -> Self {
        let row = |state| {
            let lookaheads = (0..grammar.terminal_count() + 1).map(Terminal::new);
            lookaheads.map(|terminal| table.action_or_default(state, terminal)).collect()
        };
        Self {
            grammar,
            table,
            silent,
            actions: table.automaton().state_ids().map(row).collect(),
            states: Vec::new(),
            unfused: vec![None; table.state_count()].into(),
            fused: HashMap::new(),
            spare_states,
        }
    }

    fn row(&mut self, ends: &[u32]) -> Box<[Action]> {
        let mut row = vec![Action::Error; column_count(self.grammar)].into_boxed_slice();
        for (lookahead, &end) in ends.iter().enumerate() {
            row[lookahead] = match self.actions[end as usize][lookahead] {
                Action::Shift(target) => {
                    Action::Shift(self.enter(StateId::new(end as usize), target))
                }
                action => action,
            };
        }
        for end in self.lasting(ends) {
            for &(nonterminal, target) in &self.table.automaton().state(end).gotos {
                row[column_of(self.grammar, nonterminal)] = Action::Shift(self.enter(end, target));
            }
        }
        row
    }

    /// The new state for the transition from the plain state `below` to `target`.
    fn enter(&mut self, below: StateId, target: StateId) -> StateId {
        let reductions = self.table.reductions(target);
        if self.spare_states == 0 || !reductions.iter().any(|r| self.silent[r.production.index()]) {
            return self.unfused(target);
        }
        let ends = self.chain_ends(below, target);
        if let Some(&known) = self.fused.get(&ends) {
            return known;
        }
        if self.gotos_clash(&ends) {
            return self.unfused(target);
        }
        self.spare_states -= 1;
        self.fused.insert(ends.clone(), StateId::new(self.states.len()));
        self.states.push(ends);
        StateId::new(self.states.len() - 1)
    }

    fn unfused(&mut self, plain: StateId) -> StateId {
        *self.unfused[plain.index()].get_or_insert_with(|| {
            self.states.push(vec![plain.index() as u32; self.grammar.terminal_count() + 1].into());
            StateId::new(self.states.len() - 1)
        })
    }

    fn chain_ends(&self, below: StateId, target: StateId) -> Ends {
        let gotos = &self.table.automaton().state(below).gotos;
        let mut goto = vec![0; self.grammar.nonterminal_count()].into_boxed_slice();
        for (nonterminal, next) in gotos {
            goto[nonterminal.index()] = next.index() as u32;
        }
        let mut ends: Ends = vec![target.index() as u32; self.grammar.terminal_count() + 1].into();
        for (lookahead, end) in ends.iter_mut().enumerate() {
            // A chain uses each goto once at most, unless the grammar has a cycle.
            let mut steps = gotos.len();
            while let Action::Reduce(production) = self.actions[*end as usize][lookahead]
                && self.silent[production.index()]
                && steps > 0
            {
                *end = goto[self.grammar.production(production).lhs.index()];
                steps -= 1;
            }
        }
        ends
    }

    /// The ends that get another state pushed onto them, and so may be asked for a goto.
    fn lasting(&self, ends: &[u32]) -> Vec<StateId> {
        let mut lasting = Vec::new();
        for (lookahead, &end) in ends.iter().enumerate() {
            let lasts = match self.actions[end as usize][lookahead] {
                Action::Shift(_) => true,
                Action::Reduce(production) => self.grammar.production(production).rhs.is_empty(),
                Action::Accept | Action::Error => false,
            };
            if lasts && !lasting.contains(&StateId::new(end as usize)) {
                lasting.push(StateId::new(end as usize));
            }
        }
        lasting
    }

    /// Whether two ends need the same cell of the GOTO table.
    fn gotos_clash(&self, ends: &[u32]) -> bool {
        let mut taken = vec![false; self.grammar.nonterminal_count()];
        (self.lasting(ends).into_iter())
            .flat_map(|end| &self.table.automaton().state(end).gotos)
            .any(|(nonterminal, _)| std::mem::replace(&mut taken[nonterminal.index()], true))
    }
}
