//! The grammar and its automaton as the searches need them: backwards, and from the inside out.
//!
//! No graph of items is ever built. The items of a state that wait for a nonterminal are the
//! kernel of its goto on that nonterminal, and the rest is computed when first asked for.

use std::cell::OnceCell;

use super::yields::Yields;
use crate::check::budget::Meter;
use crate::set::BitSet;
use crate::{
    Analysis, Grammar, Item, Nonterminal, ParseTable, StateId, Symbol, Terminal, TerminalSet,
};

/// A grammar and its table, with what has been worked out about them.
pub(in crate::check) struct SearchContext<'a> {
    pub(in crate::check) grammar: &'a Grammar,
    pub(in crate::check) analysis: &'a Analysis,
    pub(in crate::check) table: &'a ParseTable,
    pub(in crate::check) meter: Meter,
    /// By symbol: its left corners.
    corners: Box<[OnceCell<BitSet>]>,
    indexes: OnceCell<Indexes>,
}

/// What only a search needs.
pub(super) struct Indexes {
    /// By state: those that lead to it. The first is on a shortest way from a start state.
    pub(super) predecessors: Box<[Vec<StateId>]>,
    /// By state: the length of that way.
    pub(super) depth: Box<[usize]>,
    /// By item: how many symbols after its dot cannot be empty.
    pub(super) required: Box<[usize]>,
    /// By symbol: the items that have it, and no more, before their dot.
    pub(super) openings: Box<[Vec<Item>]>,
    pub(super) yields: Yields,
}

impl<'a> SearchContext<'a> {
    pub(in crate::check) fn new(
        grammar: &'a Grammar,
        analysis: &'a Analysis,
        table: &'a ParseTable,
    ) -> Self {
        let symbols = grammar.terminal_count() + grammar.nonterminal_count();
        let corners = vec![OnceCell::new(); symbols].into();
        Self {
            grammar,
            analysis,
            table,
            meter: Meter::default(),
            corners,
            indexes: OnceCell::new(),
        }
    }

    /// Numbers the terminals and then the nonterminals.
    #[inline(always)]
    pub(super) fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(rule) => self.grammar.terminal_count() + rule.index(),
        }
    }

    /// The symbol with this [`index`](Self::index).
    #[inline(always)]
    pub(super) fn symbol(&self, index: usize) -> Symbol {
        match index.checked_sub(self.grammar.terminal_count()) {
            Some(index) => Symbol::Nonterminal(Nonterminal::new(index)),
            None => Symbol::Terminal(Terminal::new(index)),
        }
    }

    /// The rule that an item belongs to.
    #[inline(always)]
    pub(super) fn lhs(&self, item: Item) -> Nonterminal {
        self.grammar.production(self.grammar.item_production(item)).lhs
    }

    /// The left corners of a symbol: itself, the first symbols of its productions, and so on.
    pub(super) fn corners(&self, of: Symbol) -> &BitSet {
        self.corners[self.index(of)].get_or_init(|| {
            let mut corners = BitSet::new(self.corners.len());
            let mut work = vec![of];
            while let Some(symbol) = work.pop() {
                self.meter.spend(1);
                if corners.insert(self.index(symbol))
                    && let Symbol::Nonterminal(rule) = symbol
                {
                    for &id in self.grammar.alternatives(rule) {
                        work.extend(self.grammar.production(id).rhs.first());
                    }
                }
            }
            corners
        })
    }

    pub(in crate::check) fn is_corner(&self, corner: Symbol, of: Symbol) -> bool {
        self.corners(of).contains(self.index(corner))
    }

    /// The items of a state that wait for a rule, with their dots moved over it.
    pub(super) fn callers(&self, state: StateId, rule: Nonterminal) -> &'a [Item] {
        let automaton = self.table.automaton();
        automaton.state(state).goto(rule).map_or(&[], |target| &automaton.state(target).kernel)
    }

    /// The symbol by which a state is entered.
    pub(super) fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        self.table.automaton().state(state).accessing_symbol(self.grammar)
    }

    /// Whether what the symbol derives can begin with the token.
    pub(super) fn begins_with(&self, symbol: Symbol, token: Terminal) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => terminal == token,
            Symbol::Nonterminal(rule) => self.analysis.first(rule).contains(token),
        }
    }

    /// Whether what the symbol derives can begin with one of the tokens.
    pub(super) fn begins_with_any(&self, symbol: Symbol, tokens: &TerminalSet) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => tokens.contains(terminal),
            Symbol::Nonterminal(rule) => self.analysis.first(rule).intersects(tokens),
        }
    }

    /// The item from this one on whose next symbol can supply the token, all before it being empty.
    pub(super) fn supplier(&self, mut item: Item, token: Terminal) -> Option<Item> {
        loop {
            let symbol = self.grammar.next_symbol(item)?;
            if self.begins_with(symbol, token) {
                return Some(item);
            }
            item = self.analysis.is_nullable(symbol).then(|| item.advance())?;
        }
    }

    #[inline(always)]
    pub(super) fn indexes(&self) -> &Indexes {
        self.indexes.get_or_init(|| self.build_indexes())
    }

    fn build_indexes(&self) -> Indexes {
        let (grammar, table) = (self.grammar, self.table);
        let mut predecessors = vec![Vec::new(); table.state_count()].into_boxed_slice();
        let mut depth = vec![0; table.state_count()].into_boxed_slice();
        let mut queue: Vec<_> = (0..grammar.entries().len()).map(StateId::new).collect();
        let mut next = 0;
        while let Some(&id) = queue.get(next) {
            next += 1;
            let mut enter = |target: StateId| {
                if predecessors[target.index()].is_empty() {
                    depth[target.index()] = depth[id.index()] + 1;
                    queue.push(target);
                }
                predecessors[target.index()].push(id);
            };
            let (state, row) = (table.automaton().state(id), table.row(id));
            for &(_, target) in &state.gotos {
                enter(target);
            }
            for &(terminal, target) in &state.shifts {
                if row.shifts.contains(terminal) {
                    enter(target);
                }
            }
        }

        let mut required = vec![0; grammar.item_count()].into_boxed_slice();
        let mut openings = vec![Vec::new(); self.corners.len()].into_boxed_slice();
        for item in (0..grammar.item_count()).rev().map(Item::new) {
            let Some(symbol) = grammar.next_symbol(item) else { continue };
            let own = usize::from(!self.analysis.is_nullable(symbol));
            required[item.index()] = own + required[item.advance().index()];
            if grammar.dot(item) == 0 {
                openings[self.index(symbol)].push(item.advance());
            }
        }
        Indexes { predecessors, depth, required, openings, yields: Yields::new(grammar) }
    }
}
