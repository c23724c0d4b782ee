//! Inadequacies, and what a state's lookaheads contribute to them.
//!
//! Denny and Malloy annotate token by token. Here an annotation names no token, so that all those
//! which precedence treats alike can be traced at once, as a set.

use std::collections::BTreeMap;

use crate::set::BitSet;
use crate::{Grammar, ProductionId, State, StateId, TerminalSet, Verdict};

/// The actions that compete for a token, in this state or in one that it leads to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Annotation {
    /// Whether a shift is among them. Lookaheads have no say in that.
    pub(super) shifts: bool,
    /// The reductions, by production.
    pub(super) contributions: Vec<Contribution>,
}

/// A reduction that competes for a token.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contribution {
    pub(super) production: ProductionId,
    /// What precedence makes of it against the shift.
    pub(super) verdict: Option<Verdict>,
    /// It competes if the token is a lookahead in any of these slots, or always if this is `None`.
    pub(super) slots: Option<BitSet>,
}

/// How a competition ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// There is no action. The token is an error whatever is reduced, so this merges with any other.
    Absent,
    Shift,
    Reduce(ProductionId),
    /// `nonassoc` forbids the token. The reduction that is left over never happens, but merging
    /// two states with different ones would report a conflict between them.
    Forbidden {
        by: ProductionId,
        left_over: Option<ProductionId>,
    },
}

impl Annotation {
    /// The outcome, as the table would decide it, when the token is in the slots that `has` it.
    ///
    /// Two sets of lookaheads with one outcome have it together too, which makes merging safe.
    pub(super) fn outcome(&self, has: impl Fn(usize) -> bool) -> Outcome {
        self.outcome_of(|_, slots| slots.iter().any(&has))
    }

    /// Whether any lookaheads could change the outcome.
    pub(super) fn depends_on_lookaheads(&self) -> bool {
        let least = self.outcome_of(|_, _| false);
        (0..self.contributions.len()).any(|one| self.outcome_of(|index, _| index == one) != least)
    }

    fn outcome_of(&self, competes: impl Fn(usize, &BitSet) -> bool) -> Outcome {
        let (mut shifts, mut forbidden_by, mut first) = (self.shifts, None, None);
        for (index, Contribution { production, verdict, slots }) in
            self.contributions.iter().enumerate()
        {
            if slots.as_ref().is_some_and(|slots| !competes(index, slots)) {
                continue;
            }
            match verdict {
                Some(Verdict::Shift) if shifts => {}
                Some(Verdict::Error) if shifts => {
                    (shifts, forbidden_by) = (false, Some(*production))
                }
                _ => {
                    shifts &= verdict.is_none();
                    first = first.or(Some(*production));
                }
            }
        }
        match (forbidden_by, first) {
            (Some(by), left_over) => Outcome::Forbidden { by, left_over },
            _ if shifts => Outcome::Shift,
            (None, Some(production)) => Outcome::Reduce(production),
            (None, None) => Outcome::Absent,
        }
    }
}

/// An annotation of a state, and the tokens that it holds for.
pub(super) type Annotated = (StateId, Annotation, TerminalSet);

/// The competitions in the LALR(1) states whose outcomes depend on lookaheads.
pub(super) fn inadequacies(grammar: &Grammar, states: &[State]) -> Vec<Annotated> {
    let mut inadequacies = Vec::new();
    for state in states.iter().filter(|state| !state.reductions.is_empty()) {
        let shiftable = state.shiftable(grammar);
        let mut alike = BTreeMap::new();
        for terminal in crate::table::contested(&shiftable, &state.reductions).iter() {
            let shifts = shiftable.contains(terminal);
            let reductions = state.reductions.iter().filter(|r| r.lookahead.contains(terminal));
            let contributions = reductions.map(|reduction| {
                let production = reduction.production;
                let mut slots = BitSet::new(state.slot_count());
                slots.insert(state.slot(grammar, grammar.complete_item(production)));
                let verdict = Verdict::of(grammar, production, terminal).filter(|_| shifts);
                Contribution { production, verdict, slots: Some(slots) }
            });
            let annotation = Annotation { shifts, contributions: contributions.collect() };
            alike.entry(annotation).or_insert_with(|| grammar.empty_set()).insert(terminal);
        }
        alike.retain(|annotation, _| annotation.depends_on_lookaheads());
        inadequacies.extend(alike.into_iter().map(|(found, tokens)| (state.core, found, tokens)));
    }
    inadequacies
}
