//! Trying a change: build its table, compare the conflicts, and parse the examples.

use std::cell::{Cell, OnceCell};

use super::Fix;
use crate::check::cause::{alternative, signature};
use crate::check::explain::{self, SearchContext};
use crate::check::frontier::Interner;
use crate::check::{Cause, Choice, Dialect, Example, Rival, Trouble, halting, replay};
use crate::{Algorithm, Analysis, Grammar, GrammarBuilder, Origin, ParseTable};

/// How many more sentences are parsed for each action of the choice that a message shows.
const MORE_SAMPLES: usize = 24;

/// What changes to one grammar are judged against.
pub(in crate::check) struct Verifier<'a> {
    pub(super) context: &'a SearchContext<'a>,
    pub(super) dialect: Dialect,
    /// Every cause of the table's conflicts.
    pub(super) causes: &'a [Cause],
    /// The steps that building the table took.
    cost: usize,
    /// The signatures of the table's conflicts.
    known: OnceCell<Interner>,
    /// Set when a change is turned down for want of steps.
    pub(in crate::check) cut_short: Cell<bool>,
}

impl<'a> Verifier<'a> {
    pub(in crate::check) fn new(
        context: &'a SearchContext,
        dialect: Dialect,
        causes: &'a [Cause],
    ) -> Self {
        let cost = cost(context.grammar, context.table);
        Self { context, dialect, causes, cost, known: OnceCell::new(), cut_short: Cell::new(false) }
    }

    /// The grammar to edit. Each production has an origin, by which it is known afterwards.
    pub(super) fn builder(&self) -> GrammarBuilder {
        let grammar = self.context.grammar;
        let mut builder = grammar.to_builder();
        for (production, id) in builder.productions_mut().iter_mut().zip(grammar.productions()) {
            production.origin.get_or_insert_with(|| Origin {
                alternative: alternative(grammar, id),
                written: grammar.show_production(id).into(),
            });
        }
        self.context.meter.spend(grammar.item_count() * 4);
        builder
    }

    /// Whether there are steps left for a trial.
    pub(super) fn is_affordable(&self) -> bool {
        let is_affordable = self.context.meter.affords(self.cost);
        self.cut_short.set(self.cut_short.get() || !is_affordable);
        is_affordable
    }

    /// A fix yet to be verified.
    pub(super) fn fix(&self, edited: GrammarBuilder, text: String) -> Fix {
        let grammar = edited.build_with_entries(self.context.grammar.entries());
        Fix {
            text,
            changes: Vec::new(),
            is_choice: false,
            grammar,
            algorithm: self.context.table.automaton().algorithm(),
        }
    }

    /// The fix, if it removes the cause, adds no conflict, and leaves every example a sentence.
    pub(super) fn verify(&self, fix: Fix, cause: &Cause) -> Option<Fix> {
        let context = self.context;
        let (table, left) = self.rebuild(&fix, &cause.choices)?;
        let parses = |example: &Example| {
            replay::accepts(&fix.grammar, &table, example.entry, &example.sentence, &context.meter)
        };
        let mut is_sound = cause.examples.iter().flatten().all(parses);

        // Only precedence loses sentences, and it may do so at any choice that it silences.
        if cause.trouble == Trouble::Ambiguity
            && fix.grammar.rule_count() >= context.grammar.rule_count()
        {
            let mut tried = Interner::default();
            let all = self.causes.iter().flat_map(|cause| &cause.choices);
            for choice in cause.choices.iter().take(1).chain(all) {
                let Some(key) = keys(context.grammar, choice).next() else { continue };
                if is_sound && !left.contains(&key) && !tried.contains(&key) {
                    let more = if tried.intern(&key) == 0 { MORE_SAMPLES } else { 0 };
                    let samples = explain::samples(context, choice, more);
                    is_sound = samples.iter().filter(|it| it.obeys_precedence).all(parses);
                    is_sound &= !context.meter.is_spent();
                }
            }
        }
        self.cut_short.set(self.cut_short.get() || context.meter.is_spent());
        is_sound.then_some(fix)
    }

    /// The fix's table and the signatures of its conflicts, if those are old ones and not `gone`.
    pub(super) fn rebuild(&self, fix: &Fix, gone: &[Choice]) -> Option<(ParseTable, Interner)> {
        let context = self.context;
        if !self.is_affordable() {
            return None;
        }
        let table = ParseTable::new(&fix.grammar, fix.algorithm).ok();
        context.meter.spend(table.as_ref().map_or(usize::MAX, |table| cost(&fix.grammar, table)));
        let table = table?;

        let known = self.known.get_or_init(|| signatures(context.grammar, context.table));
        let left = signatures(&fix.grammar, &table);
        let is_new = (0..left.len()).any(|id| !known.contains(left.get(id)));
        let stays =
            gone.iter().flat_map(|it| keys(context.grammar, it)).any(|it| left.contains(&it));
        let loops = || {
            left.len() == 0
                && halting::endless(&fix.grammar, &Analysis::new(&fix.grammar), &table).is_some()
        };
        (!is_new && !stays && !loops()).then_some((table, left))
    }
}

/// About how many steps it takes to build a table and go through its conflicts.
fn cost(grammar: &Grammar, table: &ParseTable) -> usize {
    let mut cost = 8 * grammar.item_count();
    for state in table.automaton().states() {
        cost += 100 + 8 * state.shifts.len() + 40 * (state.gotos.len() + state.kernel.len());
    }
    if table.automaton().algorithm() >= Algorithm::Ielr {
        cost *= 2;
    }
    for conflict in table.conflicts() {
        cost +=
            20 * conflict.reductions.len() * (conflict.reductions.len() + conflict.shifts.len());
    }
    cost
}

fn keys(grammar: &Grammar, choice: &Choice) -> impl Iterator<Item = [u32; 4]> {
    choice.tokens.iter().map(|token| signature(grammar, choice.reduce, choice.rival, token))
}

/// The signature of every pair of actions in conflict.
fn signatures(grammar: &Grammar, table: &ParseTable) -> Interner {
    let mut signatures = Interner::default();
    for conflict in table.conflicts() {
        for (index, &reduce) in conflict.reductions.iter().enumerate() {
            let shifts = conflict.shifts.iter().map(|&item| Rival::Shift(item));
            let later = conflict.reductions[index + 1..].iter().map(|&id| Rival::Reduce(id));
            for rival in shifts.chain(later) {
                signatures.intern(&signature(grammar, reduce, rival, conflict.terminal));
            }
        }
    }
    signatures
}
