//! Inadequacies, and what a state's lookaheads contribute to them.
//!
//! Denny and Malloy annotate token by token. Here an annotation names no token, so that all those
//! which precedence treats alike can be traced at once, as a set.

use std::collections::HashMap;

use crate::automaton::contested;
use crate::set::BitSet;
use crate::{
    Decision, Grammar, ProductionId, State, StateId, Symbol, Terminal, TerminalSet, Verdict,
};

/// The actions that compete for a token, in this state or in one that it leads to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    /// Whether a shift is among them. Lookaheads have no say in that.
    pub(super) shifts: bool,
    /// Whether it may end in a fork from which a directive or precedence takes actions away. No
    /// winner sums that up, so lookaheads then agree only if they bring the very same reductions.
    pub(super) is_exact: bool,
    /// The reductions: those with a `#[reduce]` and then the others, each by production.
    pub(super) contributions: Vec<Contribution>,
}

/// A reduction that competes for a token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Contribution {
    pub(super) production: ProductionId,
    /// What a directive or precedence makes of it against the shift.
    pub(super) verdict: Option<Verdict>,
    /// It competes if the token is a lookahead in any of these slots, or always if this is `None`.
    pub(super) slots: Option<BitSet>,
}

/// Where a competition stands, as the table would decide it, after the reductions so far.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Outcome {
    /// There is no action. The token is an error whatever is reduced, so this merges with any other.
    Absent,
    /// The shift leads, and the reduction is the first that precedence has not beaten.
    Shift(Option<ProductionId>),
    Reduce(ProductionId),
    /// `nonassoc` forbids the token. The reduction that is left over never happens, but merging
    /// two states with different ones would report a conflict between them.
    Forbidden {
        by: ProductionId,
        left_over: Option<ProductionId>,
    },
    /// These reductions compete, in an annotation that [is exact](Annotation::is_exact).
    Exactly(Vec<ProductionId>),
}

impl Outcome {
    /// The outcome once a later reduction has competed too.
    fn with(self, &Contribution { production, verdict, .. }: &Contribution) -> Self {
        match (self, verdict) {
            (Self::Absent, _) => Self::Reduce(production),
            (Self::Exactly(earlier), _) => Self::Exactly([earlier, vec![production]].concat()),
            (same @ Self::Reduce(_), _) | (same @ Self::Shift(_), Some(Verdict::Shift)) => same,
            (Self::Shift(rival), None) => Self::Shift(rival.or(Some(production))),
            (Self::Shift(rival), Some(Verdict::Reduce)) => {
                Self::Reduce(rival.unwrap_or(production))
            }
            (Self::Shift(left_over), Some(Verdict::Error)) => {
                Self::Forbidden { by: production, left_over }
            }
            (Self::Forbidden { by, left_over }, _) => {
                Self::Forbidden { by, left_over: left_over.or(Some(production)) }
            }
        }
    }
}

/// The tokens of an annotation that have an action, by outcome.
#[derive(Default)]
pub(super) struct Outcomes(Vec<(Outcome, TerminalSet)>);

impl Outcomes {
    /// Whether no token has different outcomes in the two. Lookaheads that agree on an outcome
    /// have it together too, which makes merging them safe.
    pub(super) fn agree(&self, other: &Self) -> bool {
        self.0
            .iter()
            .all(|(a, these)| other.0.iter().all(|(b, those)| a == b || !these.intersects(those)))
    }

    pub(super) fn merge(&mut self, other: Self) {
        for (outcome, tokens) in other.0 {
            match self.0.iter_mut().find(|(known, _)| *known == outcome) {
                Some((_, known)) => _ = known.union_with(&tokens),
                None => self.0.push((outcome, tokens)),
            }
        }
    }
}

impl Annotation {
    /// The outcomes for these tokens, given the lookaheads in each slot.
    pub(super) fn outcomes(&self, tokens: &TerminalSet, lookaheads: &[TerminalSet]) -> Outcomes {
        let mut parts = vec![(self.unopposed(), tokens.clone())];
        for contribution in &self.contributions {
            let mut competing = tokens.clone();
            if let Some(slots) = &contribution.slots {
                competing.clear();
                slots.iter().for_each(|slot| _ = competing.union_with(&lookaheads[slot]));
            }
            for index in 0..parts.len() {
                let (outcome, tokens) = &mut parts[index];
                let next = outcome.clone().with(contribution);
                if next != *outcome && tokens.intersects(&competing) {
                    let moved = tokens.take_common(&competing);
                    parts.push((next, moved));
                }
            }
        }
        parts.retain_mut(|(outcome, tokens)| {
            *outcome = self.settled(outcome.clone());
            *outcome != Outcome::Absent && !tokens.is_empty()
        });
        Outcomes(parts)
    }

    /// Whether any lookaheads could change the outcome. If no one contribution does, no set does.
    pub(super) fn depends_on_lookaheads(&self) -> bool {
        let outcome_with = |extra: Option<usize>| {
            let all = self.contributions.iter().enumerate();
            let made = all.filter(|&(index, it)| it.slots.is_none() || Some(index) == extra);
            self.settled(made.fold(self.unopposed(), |outcome, (_, it)| outcome.with(it)))
        };
        let least = outcome_with(None);
        (0..self.contributions.len()).any(|index| outcome_with(Some(index)) != least)
    }

    /// Adds a later reduction, as far as it can matter: not where one before it, which beats the
    /// shift, is sure to compete as well. Without this, annotations multiply in ambiguous grammars.
    pub(super) fn add(&mut self, mut contribution: Contribution) {
        for earlier in &self.contributions {
            if self.is_exact || self.shifts && earlier.verdict != Some(Verdict::Reduce) {
                continue;
            }
            let Some(covered) = &earlier.slots else { return };
            if let Some(slots) = &mut contribution.slots {
                slots.subtract(covered);
            }
        }
        if contribution.slots.as_ref().is_none_or(|slots| !slots.is_empty()) {
            self.contributions.push(contribution);
        }
    }

    /// A measure of the work that handling it takes.
    pub(super) fn size(&self) -> usize {
        self.contributions.iter().map(|it| it.slots.as_ref().map_or(1, BitSet::len)).sum()
    }

    fn unopposed(&self) -> Outcome {
        match (self.is_exact, self.shifts) {
            (true, _) => Outcome::Exactly(Vec::new()),
            (false, true) => Outcome::Shift(None),
            (false, false) => Outcome::Absent,
        }
    }

    /// What an outcome comes to when no reduction is left to compete.
    fn settled(&self, outcome: Outcome) -> Outcome {
        match outcome {
            Outcome::Shift(_) => Outcome::Shift(None),
            Outcome::Exactly(reductions) if reductions.is_empty() && !self.shifts => {
                Outcome::Absent
            }
            _ => outcome,
        }
    }
}

/// The annotations of one state.
#[derive(Default)]
pub(super) struct Annotations {
    /// Each with the tokens that it holds for, in the order that they were found.
    pub(super) list: Vec<(Annotation, TerminalSet)>,
    positions: HashMap<Annotation, usize>,
}

impl Annotations {
    /// The tokens of an annotation, which is added with none if it is new.
    pub(super) fn tokens_of(
        &mut self,
        grammar: &Grammar,
        annotation: &Annotation,
    ) -> &mut TerminalSet {
        let position = self.positions.get(annotation).copied().unwrap_or(self.list.len());
        if position == self.list.len() {
            self.positions.insert(annotation.clone(), position);
            self.list.push((annotation.clone(), grammar.empty_set()));
        }
        &mut self.list[position].1
    }
}

/// An annotation of a state, and the tokens that it holds for.
pub(super) type Annotated = (StateId, Annotation, TerminalSet);

/// The competitions in the LALR(1) states whose outcomes depend on lookaheads.
pub(super) fn inadequacies(grammar: &Grammar, states: &[State]) -> Vec<Annotated> {
    let (mut inadequacies, certain) = (Vec::new(), certain_lookaheads(grammar));
    for state in states.iter().filter(|state| !state.reductions.is_empty()) {
        let shiftable = state.shiftable(grammar);
        let mut alike = Annotations::default();
        for terminal in contested(&shiftable, &state.reductions).iter() {
            let mut annotation =
                competition(grammar, state, terminal, shiftable.contains(terminal));
            for contribution in &mut annotation.contributions {
                let lhs = grammar.production(contribution.production).lhs;
                contribution.slots.take_if(|_| certain[lhs.index()].contains(terminal));
            }
            alike.tokens_of(grammar, &annotation).insert(terminal);
        }
        let unstable = alike.list.into_iter().filter(|(found, _)| found.depends_on_lookaheads());
        inadequacies.extend(unstable.map(|(found, tokens)| (state.core, found, tokens)));
    }
    inadequacies
}

/// By nonterminal: the tokens `t` of its productions `A -> A t …`. Wherever a phrase of `A` may begin,
/// so may those, and so `t` is a lookahead on every path. That spares tracing the conflicts of operators.
fn certain_lookaheads(grammar: &Grammar) -> Vec<TerminalSet> {
    let mut certain = vec![grammar.empty_set(); grammar.nonterminal_count()];
    for id in grammar.productions() {
        let production = grammar.production(id);
        if let [Symbol::Nonterminal(first), Symbol::Terminal(next), ..] = production.rhs[..]
            && first == production.lhs
        {
            certain[first.index()].insert(next);
        }
    }
    certain
}

/// The actions that compete for a token in a state.
///
/// Directives need no outcomes of their own. A reduction that yields to the shift never competes,
/// and one that wins over all others acts as if it came first and had the higher precedence. A
/// fork may take in the reductions of other paths, for those come to nothing before the shift.
fn competition(grammar: &Grammar, state: &State, terminal: Terminal, shifts: bool) -> Annotation {
    let (mut contributions, mut forced) = (Vec::new(), 0);
    let mut may_fork = grammar.forks_everywhere();
    for reduction in state.reductions.iter().filter(|it| it.lookahead.contains(terminal)) {
        let production = reduction.production;
        let (position, verdict) =
            match grammar.directive(production, terminal).map(|it| it.decision) {
                Some(Decision::Shift) if shifts => continue,
                Some(Decision::Reduce) => {
                    forced += 1;
                    (forced - 1, Some(Verdict::Reduce))
                }
                Some(Decision::Fork) => {
                    may_fork = true;
                    (contributions.len(), None)
                }
                _ => (contributions.len(), Verdict::of(grammar, production, terminal)),
            };
        let mut slots = BitSet::new(state.slot_count());
        slots.insert(state.slot(grammar, grammar.complete_item(production)));
        let verdict = verdict.filter(|_| shifts);
        contributions.insert(position, Contribution { production, verdict, slots: Some(slots) });
    }
    let is_decided = forced > 0 || contributions.iter().any(|it| it.verdict.is_some());
    let is_exact = may_fork && is_decided && contributions.len() > 1;
    Annotation { shifts, is_exact, contributions }
}
