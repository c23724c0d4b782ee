//! Where a rule's label can stand for the tokens that the rule begins with.

use super::{Ints, Lists, Writer};
use crate::{Analysis, Grammar, Nonterminal, ParseTable, Symbol, Terminal};

/// What it takes to say "expected an expression". Labelled rules are numbered as they were given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Labels {
    /// By state: the labelled rules that begin there, other than only as the start of another such.
    by_state: Lists,
    /// By terminal: the labelled rules that can begin with it.
    by_terminal: Lists,
    /// By labelled rule: the terminals that lengthen it by left recursion.
    extensions: Lists,
    /// By labelled rule: its nonterminal.
    rules: Ints,
    /// By state: the most symbols that lie before the dot of one of its items.
    dots: Ints,
}

impl Labels {
    /// Packs the places of these labelled rules.
    pub fn new(grammar: &Grammar, table: &ParseTable, labelled: &[Nonterminal]) -> Self {
        let outermost = outermost(grammar, labelled);
        let by_state: Vec<_> = (table.automaton().states().iter())
            .map(|state| {
                let mut labels = Vec::new();
                for &item in &state.kernel {
                    if let Some(Symbol::Nonterminal(next)) = grammar.next_symbol(item) {
                        labels.extend_from_slice(&outermost[next.index()]);
                    }
                }
                labels.sort_unstable();
                labels.dedup();
                labels
            })
            .collect();

        let analysis = Analysis::new(grammar);
        let mut by_terminal = vec![Vec::new(); grammar.terminal_count()];
        for (label, &rule) in labelled.iter().enumerate() {
            for terminal in analysis.first(rule).iter().filter(|&it| it != Terminal::END) {
                by_terminal[terminal.index()].push(label as u32);
            }
        }
        let rules = Ints::new(&Vec::from_iter(labelled.iter().map(|rule| rule.index() as u32)));
        let extensions =
            Vec::from_iter(labelled.iter().map(|&it| extensions(grammar, &analysis, it)));
        let [by_state, by_terminal, extensions] =
            [by_state, by_terminal, extensions].map(|lists| Lists::new(&lists));
        let dots = (table.automaton().states().iter())
            .map(|state| state.kernel.iter().map(|&it| grammar.dot(it) as u32).max().unwrap_or(0));
        Self { by_state, by_terminal, extensions, rules, dots: Ints::new(&Vec::from_iter(dots)) }
    }

    /// The places as the runtime reads them.
    pub fn to_bytes(&self) -> Vec<u8> {
        Writer::default()
            .lists(&self.by_state)
            .lists(&self.by_terminal)
            .lists(&self.extensions)
            .ints(&self.rules)
            .ints(&self.dots)
            .finish()
    }
}

/// The terminals that begin the second symbol of an alternative whose first is the rule itself.
fn extensions(grammar: &Grammar, analysis: &Analysis, rule: Nonterminal) -> Vec<u32> {
    let mut terminals = Vec::new();
    for &id in grammar.alternatives(rule) {
        match grammar.production(id).rhs[..] {
            [first, ..] if first != Symbol::Nonterminal(rule) => {}
            [_, Symbol::Terminal(next), ..] => terminals.push(next.index() as u32),
            [_, Symbol::Nonterminal(next), ..] => {
                terminals.extend(analysis.first(next).iter().map(|it| it.index() as u32));
            }
            _ => {}
        }
    }
    terminals.sort_unstable();
    terminals.dedup();
    terminals
}

/// By nonterminal: its own label, or else the outermost labels of the rules that it begins with.
fn outermost(grammar: &Grammar, labelled: &[Nonterminal]) -> Vec<Vec<u32>> {
    let mut is_labelled = vec![false; grammar.nonterminal_count()];
    for rule in labelled {
        is_labelled[rule.index()] = true;
    }
    // By nonterminal: the rules with no label that have an alternative beginning with it.
    let mut begun = vec![Vec::new(); grammar.nonterminal_count()];
    for production in grammar.productions().map(|id| grammar.production(id)) {
        if let Some(Symbol::Nonterminal(first)) = production.rhs.first()
            && !is_labelled[production.lhs.index()]
        {
            begun[first.index()].push(production.lhs);
        }
    }

    let mut outermost = vec![Vec::new(); grammar.nonterminal_count()];
    for (label, &rule) in (0..).zip(labelled) {
        let mut pending = vec![rule];
        while let Some(rule) = pending.pop() {
            if outermost[rule.index()].last() != Some(&label) {
                outermost[rule.index()].push(label);
                pending.extend_from_slice(&begun[rule.index()]);
            }
        }
    }
    outermost
}
