//! The shortest stack on which reductions are right with a given token ahead.
//!
//! The search runs backwards from a state. A phrase that has just ended needs the token to follow
//! it. Where the phrase began, some item waits for it: either the rest of that item supplies the
//! token, or it can be empty and the item's own phrase inherits the need. Two needs can be carried
//! at once, and a stack that meets both is a conflict of the canonical LR(1) automaton.

use super::SearchContext;
use crate::check::frontier::Frontier;
use crate::{Nonterminal, Role, StateId, Terminal};

/// A phrase that the token must follow, and how many symbols down the stack it begins.
pub(super) type Need = Option<(Nonterminal, usize)>;

/// The states of a stack, from a start state up to one of `tops`, that meets both needs.
pub(super) fn find(
    context: &SearchContext,
    tops: &[StateId],
    needs: [Need; 2],
    token: Terminal,
) -> Option<Vec<StateId>> {
    let indexes = context.indexes();
    let mut frontier = Frontier::new();
    let reach = |frontier: &mut Frontier<_>, state: StateId, needs: [Need; 2], popped: bool| {
        context.meter.spend(6);
        let [a, b] = needs.map(|need| need.map_or([0, 0], |(rule, to)| [rule.index() + 1, to]));
        let node = [state.index() as u32, a[0] as u32, a[1] as u32, b[0] as u32, b[1] as u32];
        frontier.reach(&node, popped.then_some(state), popped.into(), indexes.depth[state.index()]);
    };
    for &top in tops {
        reach(&mut frontier, top, needs, true);
    }

    while !context.meter.is_spent() {
        let node = frontier.visit()?;
        let mut state = StateId::new(node[0] as usize);
        let mut needs = [1, 3].map(|at| {
            Some((Nonterminal::new(node[at].checked_sub(1)? as usize), node[at + 1] as usize))
        });
        if needs == [None, None] {
            let mut stack: Vec<_> = frontier.path().into_iter().flatten().collect();
            while let Some(&below) = indexes.predecessors[state.index()].first() {
                stack.push(below);
                state = below;
            }
            stack.reverse();
            return Some(stack);
        }

        let (side, rule) = match needs {
            [Some((rule, 0)), _] => (0, rule),
            [_, Some((rule, 0))] => (1, rule),
            _ => {
                let needs = needs.map(|need| need.map(|(rule, to)| (rule, to - 1)));
                for &below in &indexes.predecessors[state.index()] {
                    reach(&mut frontier, below, needs, true);
                }
                continue;
            }
        };
        needs[side] = None;
        if context.grammar.role(rule) == Role::Start && token == Terminal::END {
            reach(&mut frontier, state, needs, false);
        }
        for &item in context.callers(state, rule) {
            context.meter.spend(1);
            needs[side] = match context.supplier(item, token) {
                Some(_) => None,
                None if indexes.required[item.index()] > 0 => continue,
                None => Some((context.lhs(item), context.grammar.dot(item) - 1)),
            };
            reach(&mut frontier, state, needs, false);
        }
    }
    None
}
