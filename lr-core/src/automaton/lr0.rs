//! The LR(0) states: the subset construction over items.
//!
//! States are numbered breadth first, and the successors of one in the order that its closure
//! mentions their symbols. That is the numbering of the textbooks.

use std::collections::HashMap;

use super::limit::Budget;
use super::{Reduction, State, TooLarge};
use crate::set::BitSet;
use crate::{Grammar, Item, Nonterminal, StateId, Symbol, Terminal};

/// Builds the states, with every lookahead empty.
pub(super) fn states(grammar: &Grammar) -> Result<Box<[State]>, TooLarge> {
    let mut kernels = Kernels::new(grammar);
    for entry in 0..grammar.entries().len() {
        kernels.intern(&[grammar.item(grammar.augmented(entry), 0)]);
    }

    let mut closure = Closure::new(grammar);
    let mut successors = Successors::new(grammar);
    let mut states = Vec::new();
    let mut budget = Budget::new(grammar);
    while let Some(kernel) = kernels.all.get(states.len()).cloned() {
        let mut complete = Vec::new();
        let items = closure.of(&kernel);
        for &item in items {
            match grammar.next_symbol(item) {
                Some(symbol) => successors.add(symbol, item.advance()),
                None => complete.push(grammar.item_production(item)),
            }
        }
        complete.sort_unstable();
        let accepts = complete.pop_if(|last| grammar.is_augmented(*last)).is_some();
        let reductions = complete
            .into_iter()
            .map(|production| Reduction { production, lookahead: grammar.empty_set() })
            .collect();

        let (shifts, gotos) = successors.take(&mut kernels);
        let (core, lookaheads) = (StateId::new(states.len()), Box::default());
        let state = State { core, kernel, shifts, gotos, reductions, accepts, lookaheads };
        budget.add_state(&state, items.len(), kernels.all.len())?;
        states.push(state);
    }
    Ok(states.into())
}

/// Computes closures, reusing its memory from one to the next.
pub(super) struct Closure<'g> {
    grammar: &'g Grammar,
    items: Vec<Item>,
    expanded: BitSet,
}

impl<'g> Closure<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, items: Vec::new(), expanded: BitSet::new(grammar.nonterminal_count()) }
    }

    pub(super) fn of(&mut self, kernel: &[Item]) -> &[Item] {
        self.expanded.clear();
        self.items.clear();
        self.items.extend_from_slice(kernel);
        let mut next = 0;
        while next < self.items.len() {
            if let Some(Symbol::Nonterminal(symbol)) = self.grammar.next_symbol(self.items[next])
                && self.expanded.insert(symbol.index())
            {
                for &production in self.grammar.alternatives(symbol) {
                    self.items.push(self.grammar.item(production, 0));
                }
            }
            next += 1;
        }
        &self.items
    }
}

/// The kernels found so far, by state.
struct Kernels {
    all: Vec<Box<[Item]>>,
    /// Most lookups are for a kernel of one item, and those skip the hashing.
    by_only_item: Box<[Option<StateId>]>,
    by_items: HashMap<Box<[Item]>, StateId>,
}

impl Kernels {
    fn new(grammar: &Grammar) -> Self {
        Self {
            all: Vec::new(),
            by_only_item: vec![None; grammar.item_count()].into(),
            by_items: HashMap::new(),
        }
    }

    fn intern(&mut self, kernel: &[Item]) -> StateId {
        let known = match kernel {
            [item] => self.by_only_item[item.index()],
            _ => self.by_items.get(kernel).copied(),
        };
        if let Some(id) = known {
            return id;
        }
        let id = StateId::new(self.all.len());
        match kernel {
            [item] => self.by_only_item[item.index()] = Some(id),
            _ => _ = self.by_items.insert(kernel.into(), id),
        }
        self.all.push(kernel.into());
        id
    }
}

/// The kernels that one state leads to, gathered by symbol.
///
/// A symbol's slot is its index, with the nonterminals after the terminals.
struct Successors {
    terminals: usize,
    kernels: Box<[Vec<Item>]>,
    targets: Box<[StateId]>,
    used: BitSet,
    order: Vec<usize>,
}

type Transitions<S> = Box<[(S, StateId)]>;

impl Successors {
    fn new(grammar: &Grammar) -> Self {
        let slots = grammar.terminal_count() + grammar.nonterminal_count();
        Self {
            terminals: grammar.terminal_count(),
            kernels: vec![Vec::new(); slots].into(),
            targets: vec![StateId::new(0); slots].into(),
            used: BitSet::new(slots),
            order: Vec::new(),
        }
    }

    #[inline(always)]
    fn add(&mut self, symbol: Symbol, item: Item) {
        let slot = match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.terminals + nonterminal.index(),
        };
        if self.used.insert(slot) {
            self.order.push(slot);
        }
        self.kernels[slot].push(item);
    }

    /// Turns the kernels gathered into transitions, and makes ready for the next state.
    fn take(&mut self, known: &mut Kernels) -> (Transitions<Terminal>, Transitions<Nonterminal>) {
        for &slot in &self.order {
            let kernel = &mut self.kernels[slot];
            if kernel.len() > 1 {
                kernel.sort_unstable();
            }
            self.targets[slot] = known.intern(kernel);
            kernel.clear();
        }
        let (mut shifts, mut gotos) = (Vec::with_capacity(self.order.len()), Vec::new());
        for slot in self.used.iter() {
            if slot < self.terminals {
                shifts.push((Terminal::new(slot), self.targets[slot]));
            } else {
                gotos.push((Nonterminal::new(slot - self.terminals), self.targets[slot]));
            }
        }
        self.order.clear();
        self.used.clear();
        (shifts.into(), gotos.into())
    }
}
