//! Trying a change: build its table, compare the conflicts, and parse sample sentences.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::apply::{Changed, apply, inlined_rules};
use super::candidate::{Candidate, Purpose, delayed_rules};
use super::{Change, operators, trees};
use crate::check::cause::signature;
use crate::check::explain::{self, SearchContext};
use crate::check::frontier::Interner;
use crate::check::{Cause, Choice, Dialect, Example, Rival, Step, Trouble, halting, replay};
use crate::{Algorithm, Analysis, Decision, Grammar, ParseTable, Terminal, Verdict};

/// For this many choices, beginning with the one that a message shows, more sentences than the
/// shortest are parsed. Of the rest, those that differ only in their state are sampled once.
const CLOSELY_SAMPLED: usize = 8;

/// How many more that is for each action.
const MORE_SAMPLES: usize = 24;

/// A choice between two reductions is sampled before at most this many of its tokens.
const SAMPLED_TOKENS: usize = 4;

/// A changed grammar and its table.
pub(super) struct Rebuilt {
    pub(super) changed: Changed,
    pub(super) table: ParseTable,
    /// The signatures of its conflicts.
    pub(super) conflicts: Interner,
}

/// Sentences in which the reduction of a choice is right, and sentences in which its rival is.
type Samples = Rc<[Vec<Example>; 2]>;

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
    /// The samples so far, which serve every candidate, and the numbering of their choices.
    samples: RefCell<(Vec<Samples>, Interner)>,
    /// Set when a change is turned down for want of steps.
    pub(super) cut_short: Cell<bool>,
}

impl<'a> Verifier<'a> {
    pub(in crate::check) fn new(
        context: &'a SearchContext,
        dialect: Dialect,
        causes: &'a [Cause],
    ) -> Self {
        let cost = cost(context.grammar, context.table);
        let (known, samples, cut_short) = Default::default();
        Self { context, dialect, causes, cost, known, samples, cut_short }
    }

    /// Whether there are steps left to build a table.
    pub(super) fn is_affordable(&self) -> bool {
        let is_affordable = self.context.meter.affords(self.cost);
        self.cut_short.set(self.cut_short.get() || !is_affordable);
        is_affordable
    }

    /// Whether the table has a conflict with this signature.
    pub(super) fn is_known(&self, signature: &[u32]) -> bool {
        let context = self.context;
        self.known.get_or_init(|| signatures(context.grammar, context.table)).contains(signature)
    }

    /// Makes the changes and builds the table.
    pub(super) fn rebuild(&self, changes: &[Change]) -> Option<Rebuilt> {
        let (grammar, meter) = (self.context.grammar, &self.context.meter);
        if !self.is_affordable() {
            return None;
        }
        meter.spend(grammar.item_count() * 4);
        let changed = apply(grammar, changes)?;
        let algorithm = match *changes {
            [Change::UseAlgorithm(algorithm)] => algorithm,
            _ => self.context.table.automaton().algorithm(),
        };
        let table = ParseTable::new(&changed.grammar, algorithm).ok();
        meter.spend(table.as_ref().map_or(usize::MAX, |table| cost(&changed.grammar, table)));
        let table = table?;
        Some(Rebuilt { conflicts: signatures(&changed.grammar, &table), changed, table })
    }

    /// Whether the choices are `gone` from a table, no conflict is new, and it cannot loop.
    pub(super) fn is_sound(&self, rebuilt: &Rebuilt, gone: &[Choice]) -> bool {
        let Rebuilt { changed: Changed { grammar, .. }, table, conflicts } = rebuilt;
        let mut keys = gone.iter().flat_map(|choice| keys(self.context.grammar, choice));
        (0..conflicts.len()).all(|id| self.is_known(conflicts.get(id)))
            && !keys.any(|key| conflicts.contains(&key))
            && (conflicts.len() > 0
                || halting::endless(grammar, &Analysis::new(grammar), table).is_none())
    }

    /// The changes as a candidate, if they remove the cause.
    pub(super) fn verify(
        &self,
        changes: Vec<Change>,
        purpose: Purpose,
        cause: &Cause,
    ) -> Option<Candidate> {
        let rebuilt = self.rebuild(&changes)?;
        self.examine(changes, rebuilt, purpose, cause)
    }

    /// The same, for changes that have been made already.
    pub(super) fn examine(
        &self,
        changes: Vec<Change>,
        rebuilt: Rebuilt,
        purpose: Purpose,
        cause: &Cause,
    ) -> Option<Candidate> {
        if !self.is_sound(&rebuilt, &cause.choices) {
            return None;
        }
        let mut candidate = Candidate {
            overridden: self.reversed_decision(&rebuilt.changed),
            delayed: delayed_rules(self.context.grammar, &changes),
            changes,
            purpose,
            rebuilt,
            reading: None,
            grouping: None,
            is_guess: false,
            is_conventional: false,
            loss: None,
            forbidden: None,
        };
        self.parse_examples(&mut candidate, cause);
        // Only precedence and directives lose sentences, but they may wherever they decide.
        let decides_nothing = purpose == Purpose::Fork
            || matches!(*candidate.changes, [Change::RemoveAlternative(_)]);
        if !decides_nothing && !candidate.rebuilt.table.resolutions().is_empty() {
            self.parse_samples(&mut candidate, cause);
        }
        let is_complete = !self.context.meter.is_spent();
        self.cut_short.set(self.cut_short.get() || !is_complete);
        is_complete.then_some(candidate)
    }

    /// A token before which precedence decided one way, and the changed grammar does not.
    fn reversed_decision(&self, changed: &Changed) -> Option<Terminal> {
        let (old, new) = (self.context.grammar, &changed.grammar);
        let mut descendants = vec![Vec::new(); old.production_count()];
        for (ancestor, id) in changed.ancestors.iter().zip(new.productions()) {
            descendants[ancestor.index()].push(id);
        }
        let resolutions = self.context.table.resolutions();
        self.context.meter.spend(2 * resolutions.len());
        let reversed = resolutions.iter().filter(|it| it.directive.is_none()).find(|resolution| {
            descendants[resolution.production.index()].iter().any(|&id| {
                let verdict = match new.directive(id, resolution.terminal).map(|it| it.decision) {
                    Some(Decision::Shift) => Some(Verdict::Shift),
                    Some(Decision::Reduce) => Some(Verdict::Reduce),
                    Some(Decision::Fork) => return true,
                    None => Verdict::of(new, id, resolution.terminal),
                };
                verdict.is_some_and(|verdict| verdict != resolution.verdict)
            })
        });
        reversed.map(|resolution| resolution.terminal)
    }

    /// A derivation of a sentence by a candidate's table, of those that are `wanted`.
    fn parse(
        &self,
        candidate: &Candidate,
        example: &Example,
        wanted: &dyn Fn(&[Step]) -> bool,
    ) -> Option<Vec<Step>> {
        let Rebuilt { changed, table, .. } = &candidate.rebuilt;
        replay::derive(&changed.grammar, table, example, wanted, &self.context.meter)
    }

    /// Whether the table accepts a sentence as it is, conflicts and all.
    fn was_accepted(&self, example: &Example) -> bool {
        let SearchContext { grammar, table, meter, .. } = self.context;
        example.obeys_precedence
            || replay::derive(grammar, table, example, &|_| true, meter).is_some()
    }

    /// Finds which reading a candidate gives to the cause's examples, and whether it loses one.
    fn parse_examples(&self, candidate: &mut Candidate, cause: &Cause) {
        let (grammar, Some(examples)) = (self.context.grammar, &cause.examples) else { return };
        for (side, example) in examples.iter().enumerate() {
            match self.parse(candidate, example, &|_| true) {
                Some(steps) if cause.trouble == Trouble::Ambiguity => {
                    let given = trees::phrases(&candidate.rebuilt.changed.grammar, &steps);
                    let inlined = inlined_rules(grammar, &candidate.changes);
                    let readings = examples.each_ref().map(|example| {
                        let mut phrases = trees::phrases(grammar, &example.derivation);
                        phrases.retain(|phrase| !inlined.contains(&phrase.rule));
                        phrases
                    });
                    candidate.reading = trees::reading(&given, &readings);
                    candidate.grouping = trees::grouping(grammar, example, &given, &readings);
                    return;
                }
                None if self.context.meter.is_spent() => return,
                None if candidate.loss.is_none() && self.was_accepted(example) => {
                    candidate.record_loss(&cause.choices[0], side, example);
                    candidate.reading = (cause.trouble != Trouble::Ambiguity).then_some(1 - side);
                }
                _ => {}
            }
        }
    }

    /// Parses sentences for each action of every choice that a candidate settles, to find one that
    /// it loses, and one whose tree goes against the declared levels.
    fn parse_samples(&self, candidate: &mut Candidate, cause: &Cause) {
        let grammar = self.context.grammar;
        let inlined = inlined_rules(grammar, &candidate.changes);
        let (mut tried, mut sampled) = (Interner::default(), 0);
        // More samples must not use up the steps that the shortest and the next candidate need.
        let reserve = self.context.meter.left() * 3 / 4;
        let others = self.causes.iter().filter(|&other| !std::ptr::eq(other, cause));
        for choice in [cause].into_iter().chain(others).flat_map(|it| &it.choices) {
            for token in choice.tokens.iter().take(SAMPLED_TOKENS) {
                let key = signature(grammar, choice.reduce, choice.rival, token);
                let is_close = sampled < CLOSELY_SAMPLED && self.context.meter.affords(reserve);
                if candidate.rebuilt.conflicts.contains(&key) || (tried.contains(&key) && !is_close)
                {
                    continue;
                }
                let at_odds = || operators::at_odds(grammar, choice.reduce, token, &inlined);
                candidate.overridden = candidate.overridden.or_else(at_odds);
                tried.intern(&key);
                sampled += 1;
                let more = if is_close { MORE_SAMPLES } else { 0 };
                for (side, samples) in self.samples(choice, token, more).iter().enumerate() {
                    for sample in samples {
                        if candidate.loss.is_none()
                            && self.parse(candidate, sample, &|_| true).is_none()
                            && !self.context.meter.is_spent()
                        {
                            candidate.record_loss(choice, side, sample);
                        }
                    }
                    let declared =
                        samples.first().and_then(|it| trees::declared(grammar, choice, side, it));
                    if let Some(declared) = declared.filter(|it| !inlined.contains(&it.phrase.rule))
                        && self.goes_against(candidate, &samples[0], &declared)
                    {
                        candidate.overridden.get_or_insert(declared.operator);
                    }
                }
                if self.context.meter.is_spent() {
                    return;
                }
            }
        }
    }

    /// Whether a candidate gives a sentence trees, but none that is as its levels are declared.
    fn goes_against(
        &self,
        candidate: &Candidate,
        sample: &Example,
        declared: &trees::Declared,
    ) -> bool {
        let grammar = &candidate.rebuilt.changed.grammar;
        let agrees = |steps: &[Step]| {
            trees::phrases(grammar, steps).contains(&declared.phrase) == declared.is_formed
        };
        self.parse(candidate, sample, &agrees).is_none()
            && self.parse(candidate, sample, &|_| true).is_some()
    }

    fn samples(&self, choice: &Choice, token: Terminal, more: usize) -> Samples {
        let (samples, numbers) = &mut *self.samples.borrow_mut();
        let [a, b] = choice.items(self.context.grammar).map(|item| item.index());
        let key = [choice.state.index(), a, b, token.index(), more].map(|it| it as u32);
        if numbers.contains(&key) {
            return samples[numbers.intern(&key)].clone();
        }
        let found = Rc::new(explain::samples(self.context, choice, token, more));
        // A search that was cut short would leave a later cause with too few.
        if !self.context.meter.is_spent() {
            numbers.intern(&key);
            samples.push(Rc::clone(&found));
        }
        found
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

/// The signatures of a choice, one for each of its tokens.
pub(super) fn keys(grammar: &Grammar, choice: &Choice) -> impl Iterator<Item = [u32; 4]> {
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
