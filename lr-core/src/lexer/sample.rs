//! Short and readable texts that lead the DFA to a state, for warnings to show.

use std::ops::Range;

use super::Lexer;
use super::dfa::DEAD;

pub(super) struct Samples<'a> {
    lexer: &'a Lexer,
    /// One character of each class, with its class. Those that are easiest to read come first.
    pub(super) characters: Vec<(char, usize)>,
    /// The states that can be reached, those with shorter texts first.
    pub(super) states: Vec<usize>,
    /// For each of those, the first one that leads to it, or `DEAD` if none does.
    parents: Vec<usize>,
}

impl<'a> Samples<'a> {
    /// The samples for texts that are read from these states.
    pub(super) fn new(lexer: &'a Lexer, starts: Range<usize>) -> Self {
        let alphabet = &lexer.alphabet;
        let plain = ('a'..='z').chain('0'..='9').chain('!'..='~').chain([' ', '\n', '\t']);
        let mut is_seen = vec![false; alphabet.len()];
        let characters = (plain.map(|character| (character, alphabet.class(character))))
            .chain(alphabet.starts.iter().copied().zip(alphabet.classes.iter().copied()))
            .filter(|&(_, class)| !std::mem::replace(&mut is_seen[class], true))
            .collect();

        let (mut states, mut done) = (Vec::from_iter(starts), 0);
        let mut parents = vec![DEAD; lexer.dfa.rows.len()];
        while let Some(&state) = states.get(done) {
            for &next in &lexer.dfa.rows[state] {
                if next != DEAD as u16 && parents[next as usize] == DEAD {
                    parents[next as usize] = state;
                    states.push(next.into());
                }
            }
            done += 1;
        }
        Self { lexer, characters, states, parents }
    }

    /// A shortest text that leads to a state.
    pub(super) fn text(&self, mut state: usize) -> String {
        let (rows, parents) = (&self.lexer.dfa.rows, &self.parents);
        let mut reversed = Vec::new();
        while parents[state] != DEAD {
            let row = &rows[parents[state]];
            let step = self.characters.iter().find(|&&(_, class)| usize::from(row[class]) == state);
            reversed.extend(step.map(|&(character, _)| character));
            state = parents[state];
        }
        reversed.into_iter().rev().collect()
    }
}
