//! Moving imagined parsers along the tape from the place of one error, and counting the cost.

use alloc::vec::Vec;

use super::Branch;
use crate::grammar::Language;
use crate::input::{Cell, Tape};
use crate::oracle::Oracle;
use crate::tables::State;
use crate::trial::{Trial, Verdict};

/// How many tokens are remembered. Branches read the same few again and again.
const WINDOW: usize = 256;

/// Lexing so many bytes counts as a step.
const BYTES_PER_STEP: usize = 32;

/// What is kept from one error to the next.
pub(super) struct Memory {
    pub(super) oracle: Oracle<'static>,
    /// Indexed by position, modulo its length.
    window: Vec<Option<Reading>>,
}

impl Memory {
    pub(super) fn new(language: &Language) -> Self {
        Self { oracle: Oracle::new(language.table), window: Vec::new() }
    }
}

/// The token at a position, for any parser that gives the same answers about soft tokens.
struct Reading {
    position: usize,
    answers: Vec<(usize, bool)>,
    cell: Cell,
}

pub(super) struct Explorer<'a, 'input> {
    pub(super) language: &'static Language,
    /// The real stack, on which all branches stand.
    pub(super) base: &'a [State],
    tape: &'a mut Tape<'input>,
    memory: &'a mut Memory,
    /// The work done so far.
    pub(super) steps: usize,
}

impl<'a, 'input> Explorer<'a, 'input> {
    pub(super) fn new(
        language: &'static Language,
        base: &'a [State],
        tape: &'a mut Tape<'input>,
        memory: &'a mut Memory,
    ) -> Self {
        memory.window.resize_with(WINDOW, || None);
        Self { language, base, tape, memory, steps: 0 }
    }

    /// The token ahead of a branch.
    pub(super) fn read(&mut self, &Branch { ref trial, position }: &Branch) -> Cell {
        let Memory { oracle, window } = &mut *self.memory;
        let mut accepts = |terminal| oracle.accepts_after(self.base, trial, terminal);
        let slot = &mut window[position % WINDOW];
        if let Some(known) = slot
            && known.position == position
            && known.answers.iter().all(|&(terminal, answer)| accepts(terminal) == answer)
        {
            return known.cell;
        }
        let mut answers = Vec::new();
        let cell = self.tape.read(position, &mut |terminal| {
            let answer = accepts(terminal);
            answers.push((terminal, answer));
            answer
        });
        self.steps += (cell.next - position) / BYTES_PER_STEP;
        *slot = Some(Reading { position, answers, cell });
        cell
    }

    /// Has a stack take a token that is not on the tape.
    pub(super) fn insert(&mut self, trial: &mut Trial, terminal: usize) -> Verdict {
        self.steps += 1;
        self.memory.oracle.advance(self.base, trial, terminal)
    }

    /// Has a branch take the token ahead of it. It is of no further use unless that is shifted.
    pub(super) fn shift(&mut self, branch: &mut Branch) -> Verdict {
        let Cell { terminal, next, .. } = self.read(branch);
        branch.position = next;
        self.insert(&mut branch.trial, terminal)
    }

    /// Appends words that are equal for equal branches.
    pub(super) fn encode(&mut self, branch: &Branch, words: &mut Vec<usize>) {
        words.push(branch.position);
        branch.trial.encode(self.base, words);
        self.steps += words.len();
    }
}

impl Branch {
    /// Becomes the branch that was encoded.
    pub(super) fn decode(&mut self, words: &[usize]) {
        self.position = words[0];
        self.trial.decode(&words[1..]);
    }

    /// Becomes the same as another branch, in its own memory.
    pub(super) fn copy(&mut self, other: &Self) {
        self.position = other.position;
        self.trial.copy(&other.trial);
    }
}
