//! The names that a concrete syntax tree gives to its nodes.

use super::{Ints, Writer};
use crate::Grammar;

/// The names of the rules that the grammar's author wrote.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    /// The names, end to end. That of a helper rule is empty.
    names: String,
    /// By nonterminal: where its name starts. Then, where the last one ends.
    starts: Ints,
    /// By entry point: its nonterminal.
    entries: Ints,
}

impl Outline {
    /// Packs a grammar's names.
    pub fn new(grammar: &Grammar) -> Self {
        let (mut names, mut starts) = (String::new(), vec![0]);
        for nonterminal in grammar.nonterminals() {
            if grammar.is_written(nonterminal) {
                names.push_str(grammar.name(nonterminal));
            }
            starts.push(names.len() as u32);
        }
        let entries: Vec<_> = grammar.entries().iter().map(|entry| entry.index() as u32).collect();
        Self { names, starts: Ints::new(&starts), entries: Ints::new(&entries) }
    }

    /// The names as the runtime reads them.
    pub fn to_bytes(&self) -> Vec<u8> {
        Writer::default()
            .bytes(self.names.as_bytes())
            .ints(&self.starts)
            .ints(&self.entries)
            .finish()
    }
}
