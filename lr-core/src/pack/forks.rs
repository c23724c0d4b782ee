//! What a parser needs to follow forks, and to choose between two readings of a phrase.

use std::collections::HashMap;

use super::{Codes, Ints, Lists, Writer};
use crate::prefer::Alternative;
use crate::{Grammar, ParseTable};

/// The actions of the cells that fork, and the preferences and names of the alternatives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Forks {
    /// By state: the terminals on which it forks. The cells are numbered in this order.
    terminals: Lists,
    /// By cell: the codes of its actions.
    actions: Lists,
    /// By production: its own preference and then the inlined one, in two's complement.
    preferences: Ints,
    /// By production: twice the number of its alternative, plus one if the author wrote its rule.
    alternatives: Ints,
    /// The alternatives as they are written, end to end.
    texts: String,
    /// By alternative: where its text starts. Then, where the last one ends.
    starts: Ints,
}

impl Forks {
    pub(super) fn new(grammar: &Grammar, table: &ParseTable, codes: Codes) -> Self {
        let (mut terminals, mut actions) = (vec![Vec::new(); codes.states], Vec::new());
        for fork in table.forks() {
            terminals[fork.state.index()].push(fork.terminal.index() as u32);
            actions.push(table.actions(fork.state, fork.terminal).map(|it| codes.of(it)).collect());
        }

        let (mut preferences, mut alternatives) = (Vec::new(), Vec::new());
        let (mut texts, mut starts, mut numbers) = (String::new(), vec![0], HashMap::new());
        for id in grammar.productions().take(grammar.rule_count()) {
            let production = grammar.production(id);
            let preference = production.preference;
            preferences.extend([preference.own, preference.inlined].map(i32::cast_unsigned));

            // The productions of a helper rule count as one alternative, but each has its own text.
            let alternative = Alternative::of(grammar, id);
            let key = (alternative, (!grammar.is_written(production.lhs)).then_some(id));
            let number = *numbers.entry(key).or_insert_with(|| {
                texts.push_str(&grammar.show_alternative(id));
                starts.push(texts.len() as u32);
                starts.len() as u32 - 2
            });
            alternatives.push(number * 2 + u32::from(grammar.is_written(production.lhs)));
        }
        Self {
            terminals: Lists::new(&terminals),
            actions: Lists::new(&actions),
            preferences: Ints::new(&preferences),
            alternatives: Ints::new(&alternatives),
            texts,
            starts: Ints::new(&starts),
        }
    }

    pub(super) fn write(&self, writer: Writer) -> Writer {
        writer
            .lists(&self.terminals)
            .lists(&self.actions)
            .ints(&self.preferences)
            .ints(&self.alternatives)
            .bytes(self.texts.as_bytes())
            .ints(&self.starts)
    }
}
