//! The shortest way to finish a parse from a given stack, with a given token next if need be.

use super::{Atlas, Step};
use crate::check::frontier::Frontier;
use crate::{Item, Nonterminal, Role, StateId, Symbol, Terminal};

/// The steps to the end of the parse, once a phrase of `rule` has been reduced on top of `stack`.
pub(super) fn find(
    atlas: &Atlas,
    stack: &[StateId],
    rule: Nonterminal,
    token: Option<Terminal>,
) -> Option<Vec<Step>> {
    // A node is the height of the stack, the phrase on top of it, and whether the token is owed.
    // An edge is the item that takes the phrase, and the token if that item supplies it.
    let mut frontier = Frontier::new();
    frontier.reach(&[stack.len() as u32, rule.index() as u32, token.is_some().into()], None, 0, 0);
    while !atlas.meter.is_spent() {
        let node = frontier.visit()?;
        let (height, rule) = (node[0] as usize, Nonterminal::new(node[1] as usize));
        let owed = token.filter(|_| node[2] == 1);
        if atlas.grammar.role(rule) == Role::Start && owed.is_none_or(|it| it == Terminal::END) {
            let mut steps = Vec::new();
            for (item, supplied) in frontier.path().into_iter().flatten() {
                let item = match supplied {
                    Some(token) => supply(atlas, item, token, &mut steps)?,
                    None => item,
                };
                finish(atlas, item, &mut steps)?;
            }
            return Some(steps);
        }

        for &item in atlas.callers(stack[height - 1], rule).iter().rev() {
            atlas.meter.spend(6);
            let (height, rule) = (height + 1 - atlas.grammar.dot(item), atlas.lhs(item));
            let solid = atlas.maps().solid[item.index()];
            let node = |owed: bool| [height as u32, rule.index() as u32, owed.into()];
            if owed.is_some_and(|token| atlas.supplier(item, token).is_some()) {
                frontier.reach(&node(false), Some((item, owed)), solid.max(1), 0);
            }
            if owed.is_none() || solid == 0 {
                frontier.reach(&node(owed.is_some()), Some((item, None)), solid, 0);
            }
        }
    }
    None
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
