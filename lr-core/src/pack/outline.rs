//! The names that a concrete syntax tree gives to its nodes.

use super::Ints;
use crate::{Grammar, Role};

/// The names of the rules that the grammar's author wrote.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    /// The names, end to end. That of a helper rule is empty.
    pub names: String,
    /// By nonterminal: where its name starts. Then, where the last one ends.
    pub starts: Ints,
    /// By entry point: its nonterminal.
    pub entries: Ints,
}

impl Outline {
    /// Packs a grammar's names.
    pub fn new(grammar: &Grammar) -> Self {
        let (mut names, mut starts) = (String::new(), vec![0]);
        for nonterminal in grammar.nonterminals() {
            if matches!(grammar.role(nonterminal), Role::Rule | Role::Instance) {
                names.push_str(grammar.name(nonterminal));
            }
            starts.push(names.len() as u32);
        }
        let entries: Vec<_> = grammar.entries().iter().map(|entry| entry.index() as u32).collect();
        Self { names, starts: Ints::new(&starts), entries: Ints::new(&entries) }
    }
}
