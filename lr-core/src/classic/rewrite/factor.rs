//! Left factoring: `A -> x y | x z` becomes `A -> x A'` and `A' -> y | z`.

use std::collections::HashMap;

use super::{RewriteError, Rewriter, Side};
use crate::Nonterminal;

impl Rewriter<'_> {
    /// Leaves no rule with two alternatives that begin with the same symbol.
    ///
    /// # Errors
    ///
    /// If the grammar grows too large.
    pub fn left_factor(&mut self) -> Result<(), RewriteError> {
        // New rules come at the end, and are factored in their turn.
        let mut next = 0;
        while next < self.rules.len() {
            let nonterminal = Nonterminal::new(next);
            let groups = by_first_symbol(std::mem::take(&mut self.rules[next].sides));
            let sides = groups.iter().map(|group| self.factor(nonterminal, group));
            self.rules[next].sides = sides.collect::<Result<_, _>>()?;
            next += 1;
        }
        Ok(())
    }

    /// One right side for all those of a group.
    fn factor(&mut self, parent: Nonterminal, group: &[Side]) -> Result<Side, RewriteError> {
        let first = &group[0];
        if group.iter().all(|side| side == first) {
            return Ok(first.clone());
        }
        let is_shared = |&at: &usize| group.iter().all(|side| side.get(at) == Some(&first[at]));
        let shared = (0..first.len()).take_while(is_shared).count();
        let tails = group.iter().map(|side| self.join(&side[shared..], &[]));
        let mut tails: Vec<_> = tails.collect::<Result<_, _>>()?;
        tails.sort_by_key(Vec::is_empty);
        let rest = self.add(parent, tails.iter().any(|tail| self.is_all_nullable(tail)));
        self.define(rest, tails);
        self.join(&first[..shared], &[rest.into()])
    }
}

fn by_first_symbol(sides: Vec<Side>) -> Vec<Vec<Side>> {
    let (mut groups, mut indices) = (Vec::new(), HashMap::new());
    for side in sides {
        let index = *indices.entry(side.first().copied()).or_insert(groups.len());
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(side);
    }
    groups
}
