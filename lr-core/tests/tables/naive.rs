//! Canonical LR(1) straight from the definitions, as the oracle for the real constructions.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{Grammar, Item, Nonterminal, Symbol, Terminal};

pub(crate) type ItemSet = BTreeSet<(Item, Terminal)>;

pub(crate) struct Collection {
    /// Entry point `i` starts in state `i`.
    pub(crate) states: Vec<ItemSet>,
    pub(crate) transitions: Vec<BTreeMap<Symbol, usize>>,
}

impl Collection {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let first = First::new(grammar);
        let start = |entry| [(grammar.item(grammar.augmented(entry), 0), Terminal::END)].into();
        let mut kernels: Vec<ItemSet> = (0..grammar.entries().len()).map(start).collect();
        let mut numbers = BTreeMap::new();
        let (mut states, mut transitions) = (Vec::new(), Vec::new());
        while let Some(kernel) = kernels.get(states.len()) {
            let state = closure(grammar, &first, kernel);
            let mut successors = BTreeMap::<_, ItemSet>::new();
            for &(item, lookahead) in &state {
                if let Some(symbol) = grammar.next_symbol(item) {
                    successors.entry(symbol).or_default().insert((item.advance(), lookahead));
                }
            }
            let mut number = |kernel: ItemSet| {
                *numbers.entry(kernel.clone()).or_insert_with(|| {
                    kernels.push(kernel);
                    kernels.len() - 1
                })
            };
            transitions.push(successors.into_iter().map(|(on, to)| (on, number(to))).collect());
            states.push(state);
        }
        Self { states, transitions }
    }
}

fn closure(grammar: &Grammar, first: &First, kernel: &ItemSet) -> ItemSet {
    let mut items = kernel.clone();
    let mut work = Vec::from_iter(kernel.iter().copied());
    while let Some((item, lookahead)) = work.pop() {
        let [Symbol::Nonterminal(next), rest @ ..] = grammar.rest(item) else { continue };
        for follower in first.of(rest) {
            for &production in grammar.alternatives(*next) {
                let added = (grammar.item(production, 0), follower.unwrap_or(lookahead));
                if items.insert(added) {
                    work.push(added);
                }
            }
        }
    }
    items
}

/// FIRST of each nonterminal, where `None` is the empty string.
struct First(BTreeMap<Nonterminal, BTreeSet<Option<Terminal>>>);

impl First {
    fn new(grammar: &Grammar) -> Self {
        let mut first = Self(grammar.nonterminals().map(|n| (n, BTreeSet::new())).collect());
        loop {
            let before = first.0.clone();
            for production in grammar.productions().map(|id| grammar.production(id)) {
                let more = first.of(&production.rhs);
                first.0.entry(production.lhs).or_default().extend(more);
            }
            if first.0 == before {
                return first;
            }
        }
    }

    fn of(&self, symbols: &[Symbol]) -> BTreeSet<Option<Terminal>> {
        let mut set = BTreeSet::from([None]);
        for symbol in symbols {
            if !set.remove(&None) {
                break;
            }
            match symbol {
                Symbol::Terminal(terminal) => _ = set.insert(Some(*terminal)),
                Symbol::Nonterminal(nonterminal) => set.extend(&self.0[nonterminal]),
            }
        }
        set
    }
}
