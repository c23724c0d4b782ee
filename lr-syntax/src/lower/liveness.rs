//! Which symbols have a value that something reads. No `Vec` is built for any other repetition,
//! and no text is kept for any other token.

use lr_core::{Role, Symbol};

use super::instances::Instances;
use super::term::{Sequence, Shape};

pub(super) struct Liveness {
    /// By terminal.
    pub tokens: Vec<bool>,
    /// By nonterminal. The user's own rules always count as read, so their types are checked.
    pub rules: Vec<bool>,
}

impl Liveness {
    pub(super) fn of(instances: &Instances) -> Self {
        let mut live = Self {
            tokens: vec![false; instances.token_types.len()],
            rules: instances.rules.iter().map(|rule| rule.role != Role::Repetition).collect(),
        };
        let mut sequences = vec![Vec::new(); instances.rules.len()];
        for alternative in &instances.alternatives {
            sequences[alternative.rule.index()].push(&alternative.sequence);
        }
        // A repetition is visited again when it turns out to be read.
        let mut pending: Vec<_> = (0..sequences.len()).collect();
        while let Some(rule) = pending.pop() {
            for sequence in &sequences[rule] {
                live.visit(sequence, live.rules[rule], &mut pending);
            }
        }
        live
    }

    fn visit(&mut self, sequence: &Sequence, wanted: bool, pending: &mut Vec<usize>) {
        for (at, term) in sequence.terms.iter().enumerate() {
            let is_read = sequence.reads(at, wanted);
            match &term.shape {
                Shape::Symbol(Symbol::Terminal(token)) => self.tokens[token.index()] |= is_read,
                Shape::Symbol(Symbol::Nonterminal(rule)) => {
                    if is_read && !std::mem::replace(&mut self.rules[rule.index()], true) {
                        pending.push(rule.index());
                    }
                }
                Shape::Choice(choice) => {
                    choice.sequences.iter().for_each(|inner| self.visit(inner, is_read, pending));
                }
            }
        }
    }
}
