//! Short and readable texts that lead the DFA to a state, for warnings to show.

use std::cell::OnceCell;

use super::Lexer;
use super::dfa::START;

pub(super) struct Samples<'a> {
    lexer: &'a Lexer,
    /// One character of each class, with its class. Those that are easiest to read come first.
    pub(super) characters: Vec<(char, usize)>,
    /// For each state, the first one that leads to it.
    parents: OnceCell<Vec<usize>>,
}

impl<'a> Samples<'a> {
    pub(super) fn new(lexer: &'a Lexer) -> Self {
        let alphabet = &lexer.alphabet;
        let plain = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ', '\n', '\t']);
        let mut is_seen = vec![false; alphabet.len()];
        let characters = (plain.map(|character| (character, alphabet.class(character))))
            .chain(alphabet.starts.iter().copied().zip(alphabet.classes.iter().copied()))
            .filter(|&(_, class)| !std::mem::replace(&mut is_seen[class], true))
            .collect();
        Self { lexer, characters, parents: OnceCell::new() }
    }

    /// A shortest text that leads to a state.
    pub(super) fn text(&self, mut state: usize) -> String {
        let (rows, parents) = (&self.lexer.dfa.rows, self.parents.get_or_init(|| self.parents()));
        let mut reversed = Vec::new();
        while state != START {
            let row = &rows[parents[state]];
            let step = self.characters.iter().find(|&&(_, class)| usize::from(row[class]) == state);
            reversed.extend(step.map(|&(character, _)| character));
            state = parents[state];
        }
        reversed.into_iter().rev().collect()
    }

    fn parents(&self) -> Vec<usize> {
        let mut parents = vec![START; self.lexer.dfa.rows.len()];
        for (state, row) in self.lexer.dfa.rows.iter().enumerate().rev() {
            for &next in row {
                parents[usize::from(next)] = state;
            }
        }
        parents
    }
}
