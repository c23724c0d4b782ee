//! Splitting states until the paths into each agree on the outcomes of its annotations.
//!
//! Lookaheads are sent forward along the transitions, as in the canonical construction, but only
//! those that annotations ask about. They merge into the first *isocore*, a state with the same
//! kernel, that they agree with, and found a new one if there is none. A state that gains
//! lookaheads sends them on again, so a transition may move to another isocore later.
//!
//! The LALR(1) states keep their numbers, and those split from them come after.

use std::collections::VecDeque;

use super::Cores;
use super::annotation::Outcome;
use super::trace::Annotations;
use crate::automaton::limit::Budget;
use crate::{State, StateId, Symbol, TerminalSet, TooLarge};

/// The states after splitting, with their lookaheads out of date, or `None` if none was split.
pub(super) fn states(
    cores: &Cores,
    annotations: &[Annotations],
) -> Result<Option<Box<[State]>>, TooLarge> {
    let mut splitter = Splitter::new(cores, annotations);
    while let Some(id) = splitter.work.pop_front() {
        splitter.send_lookaheads(id)?;
    }
    if splitter.isocores.len() == cores.states.len() {
        return Ok(None);
    }
    let fill_in = |isocore: &Isocore| {
        let mut state = cores.states[isocore.core.index()].clone();
        for &(symbol, target) in &isocore.transitions {
            state.redirect(symbol, target);
        }
        state
    };
    Ok(Some(splitter.isocores.iter().map(fill_in).collect()))
}

struct Isocore {
    core: StateId,
    /// The next state with this core.
    next: Option<StateId>,
    /// By kernel item: the lookaheads so far that the core's annotations ask about.
    lookaheads: Box<[TerminalSet]>,
    /// For each annotation and each of its tokens. It is empty until a path arrives.
    outcomes: Vec<Outcome>,
    /// The transitions into annotated states. The others stay as they are in the core.
    transitions: Vec<(Symbol, StateId)>,
    is_queued: bool,
}

struct Splitter<'a> {
    cores: &'a Cores<'a>,
    annotations: &'a [Annotations],
    /// By core and kernel item: the tokens that annotations ask about.
    filters: Box<[Box<[TerminalSet]>]>,
    isocores: Vec<Isocore>,
    work: VecDeque<StateId>,
    budget: Budget,
}

impl<'a> Splitter<'a> {
    fn new(cores: &'a Cores<'a>, annotations: &'a [Annotations]) -> Self {
        let (mut filters, mut isocores) = (Vec::new(), Vec::new());
        for (state, own) in cores.states.iter().zip(annotations) {
            let items = if own.is_empty() { 0 } else { state.kernel.len() };
            let lookaheads: Box<[_]> = vec![cores.flow.grammar.empty_set(); items].into();
            let mut filter = lookaheads.clone();
            for (annotation, tokens) in own {
                for slots in annotation.contributions.iter().filter_map(|c| c.slots.as_ref()) {
                    slots.iter().for_each(|position| _ = filter[position].union_with(tokens));
                }
            }
            filters.push(filter);

            let mut transitions = Vec::new();
            state.for_each_successor(|target| {
                if !annotations[target.index()].is_empty() {
                    let symbol = cores.states[target.index()].accessing_symbol(cores.flow.grammar);
                    transitions.extend(symbol.map(|symbol| (symbol, target)));
                }
            });
            let (core, outcomes) = (state.core, Vec::new());
            isocores.push(Isocore {
                core,
                next: None,
                lookaheads,
                outcomes,
                transitions,
                is_queued: true,
            });
        }
        // States are numbered breadth first, so a path has arrived at each before its turn.
        let work = cores.states.iter().map(|state| state.core).collect();
        Self {
            cores,
            annotations,
            filters: filters.into(),
            isocores,
            work,
            budget: Budget::default(),
        }
    }

    fn send_lookaheads(&mut self, from: StateId) -> Result<(), TooLarge> {
        self.isocores[from.index()].is_queued = false;
        for index in 0..self.isocores[from.index()].transitions.len() {
            let current = self.isocores[from.index()].transitions[index].1;
            let lookaheads = self.arriving(from, self.isocores[current.index()].core);
            self.isocores[from.index()].transitions[index].1 = self.receive(current, lookaheads)?;
        }
        Ok(())
    }

    /// The lookaheads that a state sends to the kernel of one of its successors.
    fn arriving(&self, from: StateId, core: StateId) -> Box<[TerminalSet]> {
        let grammar = self.cores.flow.grammar;
        let from = &self.isocores[from.index()];
        let (state, transfer) =
            (&self.cores.states[from.core.index()], self.cores.transfer(from.core));
        let mut arriving = self.filters[core.index()].clone();
        for (filter, item) in arriving.iter_mut().zip(&self.cores.states[core.index()].kernel) {
            if filter.is_empty() {
                continue;
            }
            let slot = state.slot(grammar, item.retreat());
            if from.lookaheads.is_empty() {
                filter.intersect_with(&transfer.always[slot]);
            } else {
                filter.intersect_with(&transfer.apply(slot, |position| &from.lookaheads[position]));
            }
        }
        arriving
    }

    /// Finds a state for the lookaheads sent along a transition that now leads to `current`.
    fn receive(
        &mut self,
        current: StateId,
        lookaheads: Box<[TerminalSet]>,
    ) -> Result<StateId, TooLarge> {
        let Isocore { core, lookaheads: known, outcomes, .. } = &self.isocores[current.index()];
        if !outcomes.is_empty() && *known == lookaheads {
            return Ok(current);
        }
        let core = *core;
        let mut outcomes = Vec::new();
        for (annotation, tokens) in &self.annotations[core.index()] {
            for token in tokens.iter() {
                outcomes.push(annotation.outcome(|position| lookaheads[position].contains(token)));
            }
        }

        let all = std::iter::successors(Some(core), |id| self.isocores[id.index()].next);
        let agrees = |id: &StateId| {
            let mut pairs = self.isocores[id.index()].outcomes.iter().zip(&outcomes);
            pairs.all(|(a, b)| a == b || *a == Outcome::Absent || *b == Outcome::Absent)
        };
        if let Some(id) = std::iter::once(current).chain(all.clone()).find(agrees) {
            self.merge(id, &lookaheads, &outcomes);
            return Ok(id);
        }

        let (id, last) = (StateId::new(self.isocores.len()), all.last().unwrap_or(core));
        self.budget.spend(
            id.index() + 1,
            self.cores.states[core.index()].closure(self.cores.flow.grammar).len(),
        )?;
        self.isocores[last.index()].next = Some(id);
        let transitions = self.isocores[core.index()].transitions.clone();
        self.isocores.push(Isocore {
            core,
            next: None,
            lookaheads,
            outcomes,
            transitions,
            is_queued: true,
        });
        self.work.push_back(id);
        Ok(id)
    }

    fn merge(&mut self, id: StateId, lookaheads: &[TerminalSet], outcomes: &[Outcome]) {
        let isocore = &mut self.isocores[id.index()];
        isocore.outcomes.resize(outcomes.len(), Outcome::Absent);
        for (known, &outcome) in isocore.outcomes.iter_mut().zip(outcomes) {
            if *known == Outcome::Absent {
                *known = outcome;
            }
        }
        let mut grew = false;
        for (known, arriving) in isocore.lookaheads.iter_mut().zip(lookaheads) {
            grew |= known.union_with(arriving);
        }
        if grew && !std::mem::replace(&mut isocore.is_queued, true) {
            self.work.push_back(id);
        }
    }
}
