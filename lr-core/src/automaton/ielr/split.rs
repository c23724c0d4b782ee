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
use super::annotation::{Annotations, Outcomes};
use crate::automaton::limit::Budget;
use crate::{State, StateId, Symbol, TerminalSet, TooLarge};

/// The states after splitting, with their lookaheads out of date, or `None` if none was split.
pub(super) fn states(
    cores: &Cores,
    annotations: &[Annotations],
    budget: Budget,
) -> Result<Option<Box<[State]>>, TooLarge> {
    let mut splitter = Splitter::new(cores, annotations, budget);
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
    /// By annotation. It is empty until a path arrives.
    outcomes: Vec<Outcomes>,
    /// The transitions into annotated states. The others stay as they are in the core.
    transitions: Vec<(Symbol, StateId)>,
    is_queued: bool,
}

impl Isocore {
    fn new(
        core: StateId,
        lookaheads: Box<[TerminalSet]>,
        transitions: Vec<(Symbol, StateId)>,
    ) -> Self {
        Self { core, next: None, lookaheads, outcomes: Vec::new(), transitions, is_queued: true }
    }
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
    fn new(cores: &'a Cores<'a>, annotations: &'a [Annotations], budget: Budget) -> Self {
        let (mut filters, mut isocores) = (Vec::new(), Vec::new());
        for (state, own) in cores.states.iter().zip(annotations) {
            let items = if own.list.is_empty() { 0 } else { state.kernel.len() };
            let lookaheads: Box<[_]> = vec![cores.flow.grammar.empty_set(); items].into();
            let mut filter = lookaheads.clone();
            for (annotation, tokens) in &own.list {
                for slots in annotation.contributions.iter().filter_map(|c| c.slots.as_ref()) {
                    slots.iter().for_each(|position| _ = filter[position].union_with(tokens));
                }
            }
            filters.push(filter);

            let mut transitions = Vec::new();
            state.for_each_successor(|target| {
                if !annotations[target.index()].list.is_empty() {
                    let symbol = cores.states[target.index()].accessing_symbol(cores.flow.grammar);
                    transitions.extend(symbol.map(|symbol| (symbol, target)));
                }
            });
            isocores.push(Isocore::new(state.core, lookaheads, transitions));
        }
        // States are numbered breadth first, so a path has arrived at each before its turn.
        let work = cores.states.iter().map(|state| state.core).collect();
        Self { cores, annotations, filters: filters.into(), isocores, work, budget }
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
        let annotations = self.annotations[core.index()].list.iter();
        let outcomes: Vec<_> =
            annotations.map(|(it, tokens)| it.outcomes(tokens, &lookaheads)).collect();

        // Staying with the current state comes first, so that the transitions come to rest.
        let (mut candidate, mut next) = (current, Some(core));
        loop {
            self.budget.step(outcomes.len())?;
            let known = &self.isocores[candidate.index()].outcomes;
            if known.iter().zip(&outcomes).all(|(known, arriving)| known.agree(arriving)) {
                self.merge(candidate, &lookaheads, outcomes);
                return Ok(candidate);
            }
            let Some(id) = next else { break };
            (candidate, next) = (id, self.isocores[id.index()].next);
        }

        let (id, state) = (StateId::new(self.isocores.len()), &self.cores.states[core.index()]);
        let items = state.closure(self.cores.flow.grammar).len();
        self.budget.add_state(state, items, id.index() + 1)?;
        self.isocores[candidate.index()].next = Some(id);
        let transitions = self.isocores[core.index()].transitions.clone();
        self.isocores.push(Isocore { outcomes, ..Isocore::new(core, lookaheads, transitions) });
        self.work.push_back(id);
        Ok(id)
    }

    fn merge(&mut self, id: StateId, lookaheads: &[TerminalSet], outcomes: Vec<Outcomes>) {
        let isocore = &mut self.isocores[id.index()];
        isocore.outcomes.resize_with(outcomes.len(), Outcomes::default);
        for (known, arriving) in isocore.outcomes.iter_mut().zip(outcomes) {
            known.merge(arriving);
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
