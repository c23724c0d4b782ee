//! The shortest way to finish a parse from a given stack, with a given token next if need be.

use super::{SearchContext, Step};
use crate::check::frontier::Frontier;
use crate::{Item, Nonterminal, Role, StateId, Symbol, Terminal};

/// An item that takes the phrase on top of the stack, and the token if that item supplies it.
type Climb = (Item, Option<Terminal>);

/// A phrase on a stack of some height, and the token that must follow it, if any.
#[derive(Clone, Copy)]
struct Top {
    height: usize,
    rule: Nonterminal,
    pending: Option<Terminal>,
}

/// The steps to the end of the parse, once a phrase of `rule` has been reduced on top of `stack`.
pub(super) fn find(
    context: &SearchContext,
    stack: &[StateId],
    rule: Nonterminal,
    pending: Option<Terminal>,
) -> Option<Vec<Step>> {
    steps(context, &shortest(context, stack, Top { height: stack.len(), rule, pending })?)
}

/// The shortest way to the end, and up to `more` others that each depart from it once.
pub(super) fn variants(
    context: &SearchContext,
    stack: &[StateId],
    rule: Nonterminal,
    pending: Option<Terminal>,
    more: usize,
) -> Vec<Vec<Step>> {
    let mut top = Top { height: stack.len(), rule, pending };
    let Some(path) = shortest(context, stack, top) else { return Vec::new() };
    let mut variants = Vec::from_iter(steps(context, &path));
    for (at, &taken) in path.iter().enumerate() {
        for (climb, next) in climbs(context, stack, top) {
            if climb == taken {
                top = next;
            } else if variants.len() <= more
                && let Some(rest) = shortest(context, stack, next)
            {
                variants.extend(steps(context, &[&path[..at], &[climb], &rest].concat()));
            }
        }
    }
    variants
}

fn shortest(context: &SearchContext, stack: &[StateId], start: Top) -> Option<Vec<Climb>> {
    let node =
        |top: Top| [top.height as u32, top.rule.index() as u32, top.pending.is_some().into()];
    let mut frontier = Frontier::new();
    frontier.reach(&node(start), None, 0, 0);
    while !context.meter.is_spent() {
        let &[height, rule, is_pending] = frontier.visit()? else { break };
        let (rule, pending) =
            (Nonterminal::new(rule as usize), start.pending.filter(|_| is_pending == 1));
        if context.grammar.role(rule) == Role::Start && pending.is_none_or(|it| it == Terminal::END)
        {
            return Some(frontier.path().into_iter().flatten().collect());
        }
        for (climb, next) in climbs(context, stack, Top { height: height as usize, rule, pending })
        {
            let cost = context.indexes().required[climb.0.index()].max(climb.1.is_some().into());
            frontier.reach(&node(next), Some(climb), cost, 0);
        }
    }
    None
}

/// The ways on from a phrase, each with the phrase that it makes.
fn climbs(context: &SearchContext, stack: &[StateId], top: Top) -> Vec<(Climb, Top)> {
    let mut climbs = Vec::new();
    for &item in context.callers(stack[top.height - 1], top.rule).iter().rev() {
        context.meter.spend(8);
        let next = Top {
            height: top.height + 1 - context.grammar.dot(item),
            rule: context.lhs(item),
            ..top
        };
        if top.pending.is_some_and(|token| context.supplier(item, token).is_some()) {
            climbs.push(((item, top.pending), Top { pending: None, ..next }));
        }
        if top.pending.is_none() || context.indexes().required[item.index()] == 0 {
            climbs.push(((item, None), next));
        }
    }
    climbs
}

fn steps(context: &SearchContext, path: &[Climb]) -> Option<Vec<Step>> {
    let mut steps = Vec::new();
    for &(mut item, supplied) in path {
        if let Some(token) = supplied {
            item = supply(context, item, token, &mut steps)?;
        }
        finish(context, item, &mut steps)?;
    }
    Some(steps)
}

/// Adds the steps that complete an item, with as few leaves as can be.
pub(super) fn finish(context: &SearchContext, item: Item, steps: &mut Vec<Step>) -> Option<()> {
    for &symbol in context.grammar.rest(item) {
        minimal(context, symbol, steps)?;
    }
    steps.push(Step::Reduce(context.grammar.item_production(item)));
    Some(())
}

/// Adds the derivation of nothing from a symbol that has one, and any other symbol as a leaf.
pub(super) fn minimal(
    context: &SearchContext,
    symbol: Symbol,
    steps: &mut Vec<Step>,
) -> Option<()> {
    let is_empty = |rule: Nonterminal| context.analysis.is_nullable(rule.into());
    let before = steps.len();
    let derived =
        context.indexes().yields.derive(context.grammar, &[Step::Leaf(symbol)], &is_empty, steps);
    context.meter.spend(2 * (steps.len() - before));
    derived
}

/// Adds a derivation that begins with the token, from the first symbols after an item's dot, and
/// returns the item after those symbols.
fn supply(
    context: &SearchContext,
    item: Item,
    token: Terminal,
    steps: &mut Vec<Step>,
) -> Option<Item> {
    let grammar = context.grammar;
    let mut frontier = Frontier::new();
    let mut from = vec![item];
    loop {
        for start in from.drain(..) {
            context.meter.spend(2);
            // A nullable rule may begin with the token only by way of itself, so try each place.
            let mut next = Some(start);
            while let Some(item) = next.and_then(|item| context.supplier(item, token)) {
                let symbol = grammar.next_symbol(item)?;
                let cost = context.indexes().required[item.advance().index()];
                frontier.reach(&[context.index(symbol) as u32], (start, item), cost, 0);
                next = context.analysis.is_nullable(symbol).then(|| item.advance());
            }
        }
        let Symbol::Nonterminal(rule) = context.symbol(frontier.visit()?[0] as usize) else {
            break;
        };
        from.extend(grammar.alternatives(rule).iter().map(|&id| grammar.item(id, 0)));
    }

    let path = frontier.path();
    for &(start, item) in &path {
        for &symbol in &grammar.rest(start)[..item.index() - start.index()] {
            minimal(context, symbol, steps)?;
        }
    }
    steps.push(Step::Leaf(token.into()));
    for &(_, item) in path[1..].iter().rev() {
        finish(context, item.advance(), steps)?;
    }
    Some(path[0].1.advance())
}
