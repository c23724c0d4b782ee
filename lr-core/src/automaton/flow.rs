//! How lookaheads move within a state, which LALR(1), IELR(1) and canonical LR(1) have in common.
//!
//! The items that closure adds for one nonterminal share their lookaheads. So a state keeps one
//! set for each kernel item and then one for each goto: these are its *slots*. A goto's slot holds
//! what its target *reads*, directly or past nullable symbols, and it *includes* the slot of every
//! item in which only nullable symbols follow the goto's nonterminal. Along a transition, an item
//! takes the lookaheads of its slot with it.

use super::state::{State, find};
use crate::digraph::close_over;
use crate::set::BitSet;
use crate::{Analysis, Grammar, Item, Nonterminal, Symbol, Terminal, TerminalSet};

impl State {
    pub(super) fn slot_count(&self) -> usize {
        self.kernel.len() + self.gotos.len()
    }

    /// The slot of one of the state's items.
    #[inline(always)]
    pub(super) fn slot(&self, grammar: &Grammar, item: Item) -> usize {
        let production = grammar.item_production(item);
        if grammar.dot(item) == 0 && !grammar.is_augmented(production) {
            self.goto_slot(grammar.production(production).lhs)
        } else {
            find(&self.kernel, item.index(), |item| item.index()).expect("the state has the item")
        }
    }

    #[inline(always)]
    pub(super) fn goto_slot(&self, nonterminal: Nonterminal) -> usize {
        self.kernel.len() + self.goto_index(nonterminal).expect("the state has the goto")
    }

    /// Takes the lookaheads of the kernel items and the reductions from their slots.
    pub(super) fn set_lookaheads<'a>(
        &mut self,
        grammar: &Grammar,
        slots: impl Fn(usize) -> &'a TerminalSet,
    ) {
        self.lookaheads = (0..self.kernel.len()).map(|slot| slots(slot).clone()).collect();
        for index in 0..self.reductions.len() {
            let item = grammar.complete_item(self.reductions[index].production);
            self.reductions[index].lookahead = slots(self.slot(grammar, item)).clone();
        }
    }
}

/// The *reads* and *includes* relations of an LR(0) automaton, and of any split from it.
pub(super) struct Flow<'a> {
    pub(super) grammar: &'a Grammar,
    /// By item: the nonterminal after its dot, if all after that is nullable.
    tails: Box<[Option<Nonterminal>]>,
    /// By nonterminal: the tails of its items with the dot at the start.
    first_tails: Box<[Vec<Nonterminal>]>,
    /// By core: the terminals that can be shifted next, with only empty reductions before.
    reads: Box<[TerminalSet]>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(grammar: &'a Grammar, analysis: &Analysis, cores: &[State]) -> Self {
        let mut tails = vec![None; grammar.item_count()].into_boxed_slice();
        let mut first_tails = vec![Vec::new(); grammar.nonterminal_count()].into_boxed_slice();
        for id in grammar.productions() {
            let production = grammar.production(id);
            for (dot, &symbol) in production.rhs.iter().enumerate().rev() {
                tails[grammar.item(id, dot).index()] = symbol.nonterminal();
                if !analysis.is_nullable(symbol) {
                    break;
                }
            }
            first_tails[production.lhs.index()].extend(tails[grammar.item(id, 0).index()]);
        }
        Self { grammar, tails, first_tails, reads: reads(grammar, analysis, cores) }
    }

    /// What a goto into this state reads.
    pub(super) fn reads(&self, target: &State) -> &TerminalSet {
        &self.reads[target.core.index()]
    }

    /// Calls `edge` with each slot of the state and each slot there that it includes.
    pub(super) fn includes(&self, state: &State, mut edge: impl FnMut(usize, usize)) {
        for (slot, item) in state.kernel.iter().enumerate() {
            if let Some(tail) = self.tails[item.index()] {
                edge(state.goto_slot(tail), slot);
            }
        }
        for (goto, (nonterminal, _)) in state.gotos.iter().enumerate() {
            for &tail in &self.first_tails[nonterminal.index()] {
                edge(state.goto_slot(tail), state.kernel.len() + goto);
            }
        }
    }

    /// Solves the relations within one of the `states`.
    pub(super) fn transfer(&self, states: &[State], state: &State) -> Transfer {
        let mut includes = vec![Vec::new(); state.slot_count()];
        self.includes(state, |slot, included| includes[slot].push(included as u32));

        let mut always = vec![self.grammar.empty_set(); state.kernel.len()];
        always.extend(state.gotos.iter().map(|goto| self.reads(&states[goto.1.index()]).clone()));
        close_over(&includes, &mut always);

        let mut inherited = vec![BitSet::new(state.kernel.len()); state.slot_count()];
        for (slot, own) in inherited[..state.kernel.len()].iter_mut().enumerate() {
            own.insert(slot);
        }
        close_over(&includes, &mut inherited);
        Transfer { always: always.into(), inherited: inherited.into() }
    }
}

/// The lookaheads in each slot of a state, as a function of those of its kernel.
pub(super) struct Transfer {
    /// By slot: the lookaheads that it has however the state was reached.
    pub(super) always: Box<[TerminalSet]>,
    /// By slot: the positions of the kernel items whose lookaheads it has too.
    pub(super) inherited: Box<[BitSet]>,
}

impl Transfer {
    /// The lookaheads in a slot, given those at each position of the kernel.
    pub(super) fn apply<'a>(
        &self,
        slot: usize,
        kernel: impl Fn(usize) -> &'a TerminalSet,
    ) -> TerminalSet {
        let mut lookaheads = self.always[slot].clone();
        for position in self.inherited[slot].iter() {
            lookaheads.union_with(kernel(position));
        }
        lookaheads
    }
}

fn reads(grammar: &Grammar, analysis: &Analysis, states: &[State]) -> Box<[TerminalSet]> {
    let mut reads: Box<[_]> = states.iter().map(|state| state.shiftable(grammar)).collect();
    let past_nullable = |state: &State| {
        let nullable = state.gotos.iter().filter(|goto| analysis.is_nullable(goto.0.into()));
        nullable.map(|goto| goto.1.index() as u32).collect()
    };
    close_over(&states.iter().map(past_nullable).collect::<Vec<_>>(), &mut reads);
    reads
}

/// The lookaheads of `S' -> • S`.
pub(super) fn only_end(grammar: &Grammar) -> TerminalSet {
    let mut set = grammar.empty_set();
    set.insert(Terminal::END);
    set
}

/// The items of a state with their lookaheads, worked out from the kernel's alone.
pub(super) fn items(
    grammar: &Grammar,
    analysis: &Analysis,
    state: &State,
) -> Vec<(Item, TerminalSet)> {
    let items = state.closure(grammar);
    let mut slots = state.lookaheads.to_vec();
    slots.resize(state.slot_count(), grammar.empty_set());
    let mut includes = vec![Vec::new(); slots.len()];
    for &item in &items {
        if let [Symbol::Nonterminal(next), rest @ ..] = grammar.rest(item) {
            let slot = state.goto_slot(*next);
            if analysis.add_first(rest, &mut slots[slot]) {
                includes[slot].push(state.slot(grammar, item) as u32);
            }
        }
    }
    close_over(&includes, &mut slots);
    items.into_iter().map(|item| (item, slots[state.slot(grammar, item)].clone())).collect()
}
