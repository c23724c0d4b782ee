//! The shortest way to finish a parse from a given stack, with a given token next if need be.

use super::{Atlas, Step};
use crate::check::frontier::Frontier;
use crate::{Item, Nonterminal, Role, StateId, Symbol, Terminal};

/// An item that takes the phrase on top of the stack, and the token if that item supplies it.
type Climb = (Item, Option<Terminal>);

/// A phrase on a stack of some height, and the token that must follow it, if any.
#[derive(Clone, Copy)]
struct Top {
    height: usize,
    rule: Nonterminal,
    owed: Option<Terminal>,
}

/// The steps to the end of the parse, once a phrase of `rule` has been reduced on top of `stack`.
pub(super) fn find(
    atlas: &Atlas,
    stack: &[StateId],
    rule: Nonterminal,
    owed: Option<Terminal>,
) -> Option<Vec<Step>> {
    steps(atlas, &shortest(atlas, stack, Top { height: stack.len(), rule, owed })?)
}

/// The shortest way to the end, and up to `more` others that each depart from it once.
pub(super) fn variants(
    atlas: &Atlas,
    stack: &[StateId],
    rule: Nonterminal,
    owed: Option<Terminal>,
    more: usize,
) -> Vec<Vec<Step>> {
    let mut top = Top { height: stack.len(), rule, owed };
    let Some(path) = shortest(atlas, stack, top) else { return Vec::new() };
    let mut variants = Vec::from_iter(steps(atlas, &path));
    for (at, &taken) in path.iter().enumerate() {
        for (climb, next) in climbs(atlas, stack, top) {
            if climb == taken {
                top = next;
            } else if variants.len() <= more
                && let Some(rest) = shortest(atlas, stack, next)
            {
                variants.extend(steps(atlas, &[&path[..at], &[climb], &rest].concat()));
            }
        }
    }
    variants
}

fn shortest(atlas: &Atlas, stack: &[StateId], start: Top) -> Option<Vec<Climb>> {
    let node = |top: Top| [top.height as u32, top.rule.index() as u32, top.owed.is_some().into()];
    let mut frontier = Frontier::new();
    frontier.reach(&node(start), None, 0, 0);
    while !atlas.meter.is_spent() {
        let &[height, rule, owes] = frontier.visit()? else { break };
        let (rule, owed) = (Nonterminal::new(rule as usize), start.owed.filter(|_| owes == 1));
        if atlas.grammar.role(rule) == Role::Start && owed.is_none_or(|it| it == Terminal::END) {
            return Some(frontier.path().into_iter().flatten().collect());
        }
        for (climb, next) in climbs(atlas, stack, Top { height: height as usize, rule, owed }) {
            let cost = atlas.maps().solid[climb.0.index()].max(climb.1.is_some().into());
            frontier.reach(&node(next), Some(climb), cost, 0);
        }
    }
    None
}

/// The ways on from a phrase, each with the phrase that it makes.
fn climbs(atlas: &Atlas, stack: &[StateId], top: Top) -> Vec<(Climb, Top)> {
    let mut climbs = Vec::new();
    for &item in atlas.callers(stack[top.height - 1], top.rule).iter().rev() {
        atlas.meter.spend(8);
        let next =
            Top { height: top.height + 1 - atlas.grammar.dot(item), rule: atlas.lhs(item), ..top };
        if top.owed.is_some_and(|token| atlas.supplier(item, token).is_some()) {
            climbs.push(((item, top.owed), Top { owed: None, ..next }));
        }
        if top.owed.is_none() || atlas.maps().solid[item.index()] == 0 {
            climbs.push(((item, None), next));
        }
    }
    climbs
}

fn steps(atlas: &Atlas, path: &[Climb]) -> Option<Vec<Step>> {
    let mut steps = Vec::new();
    for &(mut item, supplied) in path {
        if let Some(token) = supplied {
            item = supply(atlas, item, token, &mut steps)?;
        }
        finish(atlas, item, &mut steps)?;
    }
    Some(steps)
}

/// Adds the steps that complete an item, with as few leaves as can be.
pub(super) fn finish(atlas: &Atlas, item: Item, steps: &mut Vec<Step>) -> Option<()> {
    for &symbol in atlas.grammar.rest(item) {
        minimal(atlas, symbol, steps)?;
    }
    steps.push(Step::Reduce(atlas.grammar.item_production(item)));
    Some(())
}

/// Adds the derivation of nothing from a symbol that has one, and any other symbol as a leaf.
pub(super) fn minimal(atlas: &Atlas, symbol: Symbol, steps: &mut Vec<Step>) -> Option<()> {
    let is_empty = |rule: Nonterminal| atlas.analysis.is_nullable(rule.into());
    let before = steps.len();
    let derived =
        atlas.maps().yields.derive(atlas.grammar, &[Step::Leaf(symbol)], &is_empty, steps);
    atlas.meter.spend(2 * (steps.len() - before));
    derived
}

/// Adds a derivation that begins with the token, from the first symbols after an item's dot, and
/// returns the item after those symbols.
fn supply(atlas: &Atlas, item: Item, token: Terminal, steps: &mut Vec<Step>) -> Option<Item> {
    let grammar = atlas.grammar;
    let mut frontier = Frontier::new();
    let mut from = vec![item];
    loop {
        for start in from.drain(..) {
            atlas.meter.spend(2);
            // A nullable rule may begin with the token only by way of itself, so try each place.
            let mut next = Some(start);
            while let Some(item) = next.and_then(|item| atlas.supplier(item, token)) {
                let symbol = grammar.next_symbol(item)?;
                let cost = atlas.maps().solid[item.advance().index()];
                frontier.reach(&[atlas.index(symbol) as u32], (start, item), cost, 0);
                next = atlas.analysis.is_nullable(symbol).then(|| item.advance());
            }
        }
        let Symbol::Nonterminal(rule) = atlas.symbol(frontier.visit()?[0] as usize) else { break };
        from.extend(grammar.alternatives(rule).iter().map(|&id| grammar.item(id, 0)));
    }

    let path = frontier.path();
    for &(start, item) in &path {
        for &symbol in &grammar.rest(start)[..item.index() - start.index()] {
            minimal(atlas, symbol, steps)?;
        }
    }
    steps.push(Step::Leaf(token.into()));
    for &(_, item) in path[1..].iter().rev() {
        finish(atlas, item.advance(), steps)?;
    }
    Some(path[0].1.advance())
}
