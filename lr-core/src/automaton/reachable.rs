//! Dropping the states that no path leads to.

use super::State;
use crate::{StateId, Terminal};

/// By state, whether the start states lead to it by gotos and by the shifts that `is_taken`.
pub(super) fn reachable(
    states: &[State],
    entries: usize,
    is_taken: impl Fn(StateId, Terminal) -> bool,
) -> Box<[bool]> {
    let mut reachable = vec![false; states.len()].into_boxed_slice();
    reachable[..entries].fill(true);
    let mut work: Vec<_> = (0..entries).map(StateId::new).collect();
    while let Some(id) = work.pop() {
        let state = &states[id.index()];
        for &(terminal, target) in &state.shifts {
            if !reachable[target.index()] && is_taken(id, terminal) {
                reachable[target.index()] = true;
                work.push(target);
            }
        }
        for &(_, target) in &state.gotos {
            if !std::mem::replace(&mut reachable[target.index()], true) {
                work.push(target);
            }
        }
    }
    reachable
}

/// Keeps the states that are [`reachable`], in their order.
/// Returns the new id of each old state, or `None` if all were kept.
pub(crate) fn retain_reachable(
    states: &mut Box<[State]>,
    entries: usize,
    is_taken: impl Fn(StateId, Terminal) -> bool,
) -> Option<Box<[Option<StateId>]>> {
    let reachable = reachable(states, entries, is_taken);
    if !reachable.contains(&false) {
        return None;
    }

    let mut ids = (0..).map(StateId::new);
    let new_ids: Box<[_]> = reachable.iter().map(|&keep| keep.then(|| ids.next())?).collect();
    let kept = std::mem::take(states).into_iter().zip(reachable).filter(|(_, keep)| *keep);
    *states = kept.map(|(state, _)| state).collect();
    for state in states {
        renumber(&mut state.shifts, &new_ids);
        renumber(&mut state.gotos, &new_ids);
    }
    Some(new_ids)
}

fn renumber<S: Copy>(transitions: &mut Box<[(S, StateId)]>, new_ids: &[Option<StateId>]) {
    let kept = transitions.iter().filter_map(|&(on, to)| Some((on, new_ids[to.index()]?)));
    *transitions = kept.collect();
}
