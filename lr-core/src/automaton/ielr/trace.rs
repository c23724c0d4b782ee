//! Tracing inadequacies back through the states that lead to them.
//!
//! An annotation arrives at a state in terms of its slots, and is restated in terms of its kernel.
//! There a contribution may turn out to be made always or never. If the outcome still depends on
//! lookaheads, the state keeps the annotation and passes it on to its predecessors.

use std::collections::VecDeque;

use super::Cores;
use super::annotation::{Annotated, Annotation, Annotations, Contribution};
use crate::automaton::limit::Budget;
use crate::set::BitSet;
use crate::{StateId, TerminalSet, TooLarge};

/// The annotations of every state, which name only slots of its kernel.
pub(super) fn annotate(
    cores: &Cores,
    inadequacies: &[Annotated],
    budget: &mut Budget,
) -> Result<Box<[Annotations]>, TooLarge> {
    let mut predecessors = vec![Vec::new(); cores.states.len()].into_boxed_slice();
    for state in cores.states {
        state.for_each_successor(|target| predecessors[target.index()].push(state.core));
    }

    let mut annotations: Box<[_]> = cores.states.iter().map(|_| Annotations::default()).collect();
    // What a state has gained and not yet passed on.
    let mut work = VecDeque::new();
    let mut arrive = |(id, arrived, tokens): Annotated, work: &mut VecDeque<Annotated>| {
        for (annotation, mut tokens) in restate(cores, id, &arrived, tokens) {
            let known = annotations[id.index()].tokens_of(cores.flow.grammar, &annotation);
            tokens.subtract(known);
            if known.union_with(&tokens) {
                work.push_back((id, annotation, tokens));
            }
        }
        budget.step(arrived.size())
    };
    for inadequacy in inadequacies {
        arrive(inadequacy.clone(), &mut work)?;
    }
    while let Some((id, annotation, tokens)) = work.pop_front() {
        for &from in &predecessors[id.index()] {
            arrive((from, step_back(cores, id, from, &annotation), tokens.clone()), &mut work)?;
        }
    }
    Ok(annotations)
}

/// An annotation of the kernel of `state`, in terms of the slots of its predecessor `from`.
fn step_back(cores: &Cores, state: StateId, from: StateId, annotation: &Annotation) -> Annotation {
    let (kernel, from) = (&cores.states[state.index()].kernel, &cores.states[from.index()]);
    let mut annotation = annotation.clone();
    for slots in annotation.contributions.iter_mut().filter_map(|c| c.slots.as_mut()) {
        let mut sources = BitSet::new(from.slot_count());
        for position in slots.iter() {
            sources.insert(from.slot(cores.flow.grammar, kernel[position].retreat()));
        }
        *slots = sources;
    }
    annotation
}

/// An annotation in terms of the state's kernel, for each part of the tokens that fares alike.
/// Those whose outcome is now certain are left out.
fn restate(
    cores: &Cores,
    id: StateId,
    annotation: &Annotation,
    tokens: TerminalSet,
) -> Vec<(Annotation, TerminalSet)> {
    let (state, transfer) = (&cores.states[id.index()], cores.transfer(id));
    let mut parts = vec![(Annotation { contributions: Vec::new(), ..*annotation }, tokens)];
    for contribution in &annotation.contributions {
        let Some(slots) = &contribution.slots else {
            parts.iter_mut().for_each(|(part, _)| part.add(contribution.clone()));
            continue;
        };
        let mut always = cores.flow.grammar.empty_set();
        let mut sometimes = always.clone();
        let mut positions = BitSet::new(state.kernel.len());
        for slot in slots.iter() {
            always.union_with(&transfer.always[slot]);
            positions.union_with(&transfer.inherited[slot]);
        }
        for position in positions.iter() {
            sometimes.union_with(&state.lookaheads[position]);
        }

        for (part, mut tokens) in std::mem::take(&mut parts) {
            for (among, slots) in [(&always, None), (&sometimes, Some(&positions))] {
                if tokens.intersects(among) {
                    let mut part = part.clone();
                    part.add(Contribution { slots: slots.cloned(), ..*contribution });
                    parts.push((part, tokens.take_common(among)));
                }
            }
            // For the tokens that remain, the contribution is never made.
            if !tokens.is_empty() {
                parts.push((part, tokens));
            }
        }
    }
    parts.retain(|(part, _)| part.depends_on_lookaheads());
    parts
}
