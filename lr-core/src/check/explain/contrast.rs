//! Two sentences for a choice, one for each action: the non-unifying example.

use super::{Example, SearchContext, Step, prefix, suffix};
use crate::check::Choice;
use crate::{Item, StateId, Terminal};

/// Two sentences that agree up to the choice and on the token after it. There are none if only
/// the algorithm is to blame.
pub(super) fn together(context: &SearchContext, choice: &Choice) -> Option<[Example; 2]> {
    let items = choice.items(context.grammar);
    choice.tokens.iter().find_map(|token| {
        let stack = stack(context, choice.state, items.map(Some), token)?;
        Some([
            example(context, &stack, items[0], token)?,
            example(context, &stack, items[1], token)?,
        ])
    })
}

/// For each action, sentences that take it before the token: the shortest, up to `more` that go on
/// in other ways, and up to `more` that begin in other ways. Those that precedence rules out are
/// left out.
pub(in crate::check) fn samples(
    context: &SearchContext,
    choice: &Choice,
    token: Terminal,
    more: usize,
) -> [Vec<Example>; 2] {
    let items = choice.items(context.grammar);
    let shared = stack(context, choice.state, items.map(Some), token);
    items.map(|item| {
        let others = other_stacks(context, choice.state, item, token, more);
        let stacks = shared.iter().map(|it| (it, more)).chain(others.iter().map(|it| (it, 1)));
        let mut samples = Vec::new();
        for (stack, more) in stacks {
            let (below, pending) = after(context, stack, item, token);
            for suffix in suffix::variants(context, below, context.lhs(item), pending, more) {
                samples.extend(
                    assemble(context, stack, item, &suffix).filter(|it| it.obeys_precedence),
                );
            }
        }
        samples
    })
}

/// Up to `limit` stacks with a state on top, one for each state in which its longest item can begin.
fn other_stacks(
    context: &SearchContext,
    top: StateId,
    item: Item,
    token: Terminal,
    limit: usize,
) -> Vec<Vec<StateId>> {
    let (grammar, automaton) = (context.grammar, context.table.automaton());
    let kernel = automaton.state(top).kernel.iter();
    let depth = kernel.map(|&it| grammar.dot(it)).max().unwrap_or(0);
    // Each is a path from the top downwards.
    let mut paths = vec![vec![top]];
    for height in 0..depth {
        let extend = |path: &Vec<StateId>| {
            let below = &context.indexes().predecessors[path[height].index()];
            below
                .iter()
                .take(limit)
                .map(|&state| [&path[..], &[state]].concat())
                .collect::<Vec<_>>()
        };
        paths = paths.iter().flat_map(extend).take(limit).collect();
        context.meter.spend(8 * paths.len());
    }

    // A shorter phrase has its followers from the path itself, or else from what lies under it.
    let is_longest = grammar.next_symbol(item).is_none() && grammar.dot(item) == depth;
    let need = is_longest.then_some((context.lhs(item), 0));
    let stack = |path: &Vec<StateId>| {
        let mut stack = prefix::find(context, &[path[depth]], [need, None], token)?;
        stack.extend(path[..depth].iter().rev());
        Some(stack)
    };
    paths.iter().take(limit).filter_map(stack).collect()
}

/// For each action a sentence where it is right, with the same token ahead if there is one.
pub(super) fn apart(context: &SearchContext, choice: &Choice) -> Option<[Example; 2]> {
    let alone = |item: Item, token: Terminal| {
        example(context, &stack(context, choice.state, [Some(item), None], token)?, item, token)
    };
    let [a, b] = choice.items(context.grammar);
    let with_any = |item| context.grammar.terminals().find_map(|token| alone(item, token));
    let with_same = choice.tokens.iter().find_map(|it| Some([alone(a, it)?, alone(b, it)?]));
    with_same.or_else(|| Some([with_any(a)?, with_any(b)?]))
}

/// A stack on which the action of each item is right with the token ahead.
fn stack(
    context: &SearchContext,
    top: StateId,
    items: [Option<Item>; 2],
    token: Terminal,
) -> Option<Vec<StateId>> {
    context.meter.spend(1);
    let mut needs = [None; 2];
    for (need, item) in needs.iter_mut().zip(items.into_iter().flatten()) {
        match context.grammar.next_symbol(item) {
            Some(symbol) if symbol == token.into() => {}
            None if context.analysis.follow(context.lhs(item)).contains(token) => {
                *need = Some((context.lhs(item), context.grammar.dot(item)));
            }
            _ => return None,
        }
    }
    prefix::find(context, &[top], needs, token)
}

fn example(
    context: &SearchContext,
    stack: &[StateId],
    item: Item,
    token: Terminal,
) -> Option<Example> {
    let (below, pending) = after(context, stack, item, token);
    assemble(context, stack, item, &suffix::find(context, below, context.lhs(item), pending)?)
}

/// The stack under an item's phrase, and the token if that has still to come after the phrase.
fn after<'s>(
    context: &SearchContext,
    stack: &'s [StateId],
    item: Item,
    token: Terminal,
) -> (&'s [StateId], Option<Terminal>) {
    let below = &stack[..stack.len() - context.grammar.dot(item)];
    (below, context.grammar.next_symbol(item).is_none().then_some(token))
}

fn assemble(
    context: &SearchContext,
    stack: &[StateId],
    item: Item,
    suffix: &[Step],
) -> Option<Example> {
    let mut steps = leaves(context, stack);
    steps.push(Step::Choice);
    let choice = steps.len();
    suffix::finish(context, item, &mut steps)?;
    steps.extend_from_slice(suffix);

    let ahead = steps[choice..].iter().position(|step| matches!(step, Step::Leaf(_)));
    let (core, rest) = steps.split_at(ahead.map_or(steps.len(), |at| choice + at + 1));
    Example::new(context, core, rest)
}

/// The symbols of a stack.
pub(super) fn leaves(context: &SearchContext, stack: &[StateId]) -> Vec<Step> {
    stack.iter().filter_map(|&state| context.accessing_symbol(state)).map(Step::Leaf).collect()
}
