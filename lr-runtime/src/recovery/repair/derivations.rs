//! The shortest ways to make up the rest of a phrase.

use alloc::vec;
use alloc::vec::Vec;

use crate::tables::{Item, Items, Table};

/// What a made-up token costs, where a reduction costs one. So a cycle of rules is never cheapest.
const TOKEN: u64 = 1 << 10;

/// A rule that costs more is not made up. Each rule may be twice as long as the one before it.
const MAX_COST: u64 = TOKEN << 12;

/// A step in making up a phrase, of which only the sink is told.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Shift(usize),
    Reduce(usize),
}

/// The cheapest derivation of each symbol.
pub(super) struct Derivations {
    pub(super) items: &'static Items,
    terminals: usize,
    /// By symbol, unless it cannot be made up.
    costs: Vec<Option<u64>>,
    /// By nonterminal: the production with that cost.
    productions: Vec<usize>,
}

impl Derivations {
    /// Finds those that use only some terminals.
    pub(super) fn new(
        table: Table,
        items: &'static Items,
        can_use: &dyn Fn(usize) -> bool,
    ) -> Self {
        let terminals = table.terminals();
        let mut costs = Vec::from_iter((0..terminals).map(|it| can_use(it).then_some(TOKEN)));
        costs.resize(terminals + items.nonterminals, None);
        let mut all = Self { items, terminals, costs, productions: vec![0; items.nonterminals] };
        while all.improve(table) {}
        all
    }

    /// Tries each production, last first since rules mostly use later ones. Returns whether any was cheaper.
    fn improve(&mut self, table: Table) -> bool {
        let mut has_improved = false;
        for production in (0..table.rules()).rev() {
            let rule = table.shape(production).lhs;
            let cost = self.cost(Item { production, dot: 0 });
            let known = &mut self.costs[self.terminals + rule];
            if cost.is_some_and(|cost| cost < known.unwrap_or(MAX_COST)) {
                (*known, self.productions[rule], has_improved) = (cost, production, true);
            }
        }
        has_improved
    }

    /// The cost of finishing an item, if that can be done.
    pub(super) fn cost(&self, item: Item) -> Option<u64> {
        self.items.rest(item).try_fold(1, |sum, symbol| Some(sum + self.costs[symbol]?))
    }

    /// Whether something with this cost has a token in it.
    pub(super) fn has_token(cost: u64) -> bool {
        cost >= TOKEN
    }

    /// Adds the steps that make the symbols which an item lacks. It must have a cost.
    pub(super) fn make_rest(&self, item: Item, steps: &mut Vec<Step>) {
        let mut open = vec![item];
        while let Some(mut item) = open.pop() {
            let Some(symbol) = self.items.rest(item).next() else {
                steps.extend((!open.is_empty()).then_some(Step::Reduce(item.production)));
                continue;
            };
            item.dot += 1;
            open.push(item);
            match symbol.checked_sub(self.terminals) {
                Some(rule) => open.push(Item { production: self.productions[rule], dot: 0 }),
                None => steps.push(Step::Shift(symbol)),
            }
        }
    }
}
