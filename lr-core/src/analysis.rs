//! What can be known of a grammar before any automaton: nullable, FIRST and FOLLOW.
//!
//! Each is computed in time linear in the grammar's size, however long its chains of rules.

use crate::digraph::close_over;
use crate::{Grammar, Nonterminal, Symbol, Terminal, TerminalSet};

/// Facts about each nonterminal of one grammar.
#[derive(Clone, Debug)]
pub struct Analysis {
    nullable: Box<[bool]>,
    productive: Box<[bool]>,
    reachable: Box<[bool]>,
    first: Box<[TerminalSet]>,
    follow: Box<[TerminalSet]>,
}

impl Analysis {
    /// Analyses a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = deriving(grammar, Terminals::Forbidden);
        let mut analysis = Self {
            first: first_sets(grammar, &nullable),
            nullable,
            productive: deriving(grammar, Terminals::Allowed),
            reachable: reachable(grammar),
            follow: Box::default(),
        };
        analysis.follow = analysis.follow_sets(grammar);
        analysis
    }

    /// Whether the symbol derives the empty string.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(nonterminal) => self.nullable[nonterminal.index()],
        }
    }

    /// Whether the nonterminal derives any string of terminals.
    pub fn is_productive(&self, nonterminal: Nonterminal) -> bool {
        self.productive[nonterminal.index()]
    }

    /// Whether some entry point derives a string that holds the nonterminal.
    pub fn is_reachable(&self, nonterminal: Nonterminal) -> bool {
        self.reachable[nonterminal.index()]
    }

    /// The terminals that can begin what the nonterminal derives.
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// The terminals that can come right after the nonterminal in a sentential form.
    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// Adds FIRST of a string of symbols to `set`, and returns whether the string is nullable.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TerminalSet) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(nonterminal) => set.union_with(self.first(nonterminal)),
            };
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }

    fn follow_sets(&self, grammar: &Grammar) -> Box<[TerminalSet]> {
        let mut follow = vec![grammar.empty_set(); grammar.nonterminal_count()];
        let mut inherits = vec![Vec::new(); grammar.nonterminal_count()];
        let mut after = grammar.empty_set();
        for id in grammar.productions() {
            let production = grammar.production(id);
            if !self.is_reachable(production.lhs) {
                continue;
            }
            if grammar.is_augmented(id) {
                follow[production.lhs.index()].insert(Terminal::END);
            }
            after.clear();
            let mut at_end = true;
            for &symbol in production.rhs.iter().rev() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    follow[nonterminal.index()].union_with(&after);
                    if at_end {
                        inherits[nonterminal.index()].push(production.lhs.index() as u32);
                    }
                }
                if !self.is_nullable(symbol) {
                    after.clear();
                    at_end = false;
                }
                self.add_first(&[symbol], &mut after);
            }
        }
        close_over(&inherits, &mut follow);
        follow.into()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Terminals {
    Allowed,
    Forbidden,
}

/// Which nonterminals derive a string free of nonterminals: any such, or only the empty one.
fn deriving(grammar: &Grammar, terminals: Terminals) -> Box<[bool]> {
    // Each production counts the symbols on its right that are not yet known to qualify.
    let mut pending = vec![0_usize; grammar.production_count()];
    let mut users = vec![Vec::new(); grammar.nonterminal_count()];
    let mut ready = Vec::new();
    for id in grammar.productions() {
        for &symbol in &grammar.production(id).rhs {
            match symbol {
                Symbol::Terminal(_) if terminals == Terminals::Allowed => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(nonterminal) => users[nonterminal.index()].push(id),
            }
            pending[id.index()] += 1;
        }
        if pending[id.index()] == 0 {
            ready.push(id);
        }
    }

    let mut derives = vec![false; grammar.nonterminal_count()];
    while let Some(id) = ready.pop() {
        let lhs = grammar.production(id).lhs.index();
        derives[lhs] = true;
        for user in std::mem::take(&mut users[lhs]) {
            pending[user.index()] -= 1;
            if pending[user.index()] == 0 {
                ready.push(user);
            }
        }
    }
    derives.into()
}

fn reachable(grammar: &Grammar) -> Box<[bool]> {
    let mut reachable = vec![false; grammar.nonterminal_count()];
    let mut work: Vec<_> = (0..grammar.entries().len())
        .map(|entry| grammar.production(grammar.augmented(entry)).lhs)
        .collect();
    while let Some(nonterminal) = work.pop() {
        if !std::mem::replace(&mut reachable[nonterminal.index()], true) {
            for &id in grammar.alternatives(nonterminal) {
                work.extend(grammar.production(id).rhs.iter().filter_map(|s| s.nonterminal()));
            }
        }
    }
    reachable.into()
}

fn first_sets(grammar: &Grammar, nullable: &[bool]) -> Box<[TerminalSet]> {
    let mut first = vec![grammar.empty_set(); grammar.nonterminal_count()];
    let mut begins_with = vec![Vec::new(); grammar.nonterminal_count()];
    for id in grammar.productions() {
        let production = grammar.production(id);
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Terminal(terminal) => {
                    first[production.lhs.index()].insert(terminal);
                    break;
                }
                Symbol::Nonterminal(nonterminal) => {
                    begins_with[production.lhs.index()].push(nonterminal.index() as u32);
                    if !nullable[nonterminal.index()] {
                        break;
                    }
                }
            }
        }
    }
    close_over(&begins_with, &mut first);
    first.into()
}
