//! One state: its kernel, its transitions and its reductions.

use super::lr0::Closure;
use crate::{Grammar, Item, Nonterminal, ProductionId, StateId, Symbol, Terminal, TerminalSet};

/// A complete item of a state, and the tokens on which it is reduced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The production that is complete.
    pub production: ProductionId,
    /// The tokens that may follow it here.
    pub lookahead: TerminalSet,
}

/// The tokens with more than one action.
pub(crate) fn contested(shifts: &TerminalSet, reductions: &[Reduction]) -> TerminalSet {
    let (mut claimed, mut contested) = (shifts.clone(), shifts.clone());
    contested.clear();
    for reduction in reductions {
        contested.union_with(&reduction.lookahead.intersection(&claimed));
        claimed.union_with(&reduction.lookahead);
    }
    contested
}

/// One state of an [`Automaton`](super::Automaton). Each list is sorted by its ids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The state of the LR(0) automaton with the same kernel. States split from one share it.
    pub core: StateId,
    /// The items that the rest follow from by closure.
    pub kernel: Box<[Item]>,
    /// The transitions on terminals.
    pub shifts: Box<[(Terminal, StateId)]>,
    /// The transitions on nonterminals.
    pub gotos: Box<[(Nonterminal, StateId)]>,
    /// The complete items, apart from an augmented one.
    pub reductions: Box<[Reduction]>,
    /// Whether the state holds `S' -> S •`, and so accepts at the end of the input.
    pub accepts: bool,
    /// By kernel item. LR(0) and SLR(1) have none.
    pub(super) lookaheads: Box<[TerminalSet]>,
}

impl State {
    /// The state that the terminal leads to.
    #[inline(always)]
    pub fn shift(&self, terminal: Terminal) -> Option<StateId> {
        let at = find(&self.shifts, terminal.index(), |shift| shift.0.index())?;
        Some(self.shifts[at].1)
    }

    /// The state that the nonterminal leads to.
    #[inline(always)]
    pub fn goto(&self, nonterminal: Nonterminal) -> Option<StateId> {
        Some(self.gotos[self.goto_index(nonterminal)?].1)
    }

    /// The state that the symbol leads to.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The shifts and then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(on, to)| (Symbol::Terminal(on), to));
        shifts.chain(self.gotos.iter().map(|&(on, to)| (Symbol::Nonterminal(on), to)))
    }

    /// The symbol by which every path enters the state. A start state has none.
    pub fn accessing_symbol(&self, grammar: &Grammar) -> Option<Symbol> {
        let item = self.kernel[0];
        (grammar.dot(item) > 0).then(|| grammar.next_symbol(item.retreat()))?
    }

    /// All the state's items: the kernel, then the others in the order that closure adds them.
    pub fn closure(&self, grammar: &Grammar) -> Vec<Item> {
        Closure::new(grammar).of(&self.kernel).to_vec()
    }

    /// The position of a nonterminal in [`gotos`](Self::gotos).
    pub(crate) fn goto_index(&self, nonterminal: Nonterminal) -> Option<usize> {
        find(&self.gotos, nonterminal.index(), |goto| goto.0.index())
    }

    /// The terminals with a shift, and the end of the input if it is accepted.
    pub(crate) fn shiftable(&self, grammar: &Grammar) -> TerminalSet {
        let (mut set, mut i) = (grammar.empty_set(), 0);
        while i < self.shifts.len() {
            set.insert(self.shifts[i].0);
            i += 1;
        }
        if self.accepts {
            set.insert(Terminal::END);
        }
        set
    }

    /// Visits the target of each transition, at a fraction of what an iterator costs unoptimised.
    #[inline(always)]
    pub(super) fn for_each_successor(&self, mut visit: impl FnMut(StateId)) {
        let (shifts, mut i) = (self.shifts.len(), 0);
        while i < shifts + self.gotos.len() {
            visit(if i < shifts { self.shifts[i].1 } else { self.gotos[i - shifts].1 });
            i += 1;
        }
    }

    /// Gives one of the state's transitions another target.
    pub(super) fn redirect(&mut self, symbol: Symbol, target: StateId) {
        const THERE: &str = "the state has the transition";
        match symbol {
            Symbol::Terminal(on) => {
                let at = find(&self.shifts, on.index(), |shift| shift.0.index()).expect(THERE);
                self.shifts[at].1 = target;
            }
            Symbol::Nonterminal(on) => self.gotos[self.goto_index(on).expect(THERE)].1 = target,
        }
    }
}

/// Binary search by key. Unoptimised, this is several times as fast as the standard one.
#[inline(always)]
pub(super) fn find<T>(sorted: &[T], key: usize, key_of: impl Fn(&T) -> usize) -> Option<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = key_of(&sorted[middle]);
        if found == key {
            return Some(middle);
        } else if found < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}
