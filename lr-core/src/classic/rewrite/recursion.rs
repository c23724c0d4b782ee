//! Removing left recursion by Paull's algorithm, applied only to the rules that have it.
//!
//! The textbook's version demands a grammar with no empty productions, and making one would change
//! every rule. Empty strings do harm in just two places: where they hide recursion (`A -> B A x`),
//! and where they follow it (`A -> A B`). There a nullable `B` is replaced by its *solid* form,
//! which derives all that `B` does but the empty string.

use std::collections::VecDeque;

use super::{RewriteError, Rewriter, Side};
use crate::classic::corners;
use crate::{Nonterminal, Symbol};

impl Rewriter<'_> {
    /// Removes left recursion: direct, indirect, and hidden behind nullable symbols.
    ///
    /// # Errors
    ///
    /// If the grammar grows too large.
    pub fn remove_left_recursion(&mut self) -> Result<(), RewriteError> {
        // A solid form can inherit recursion from its original, which takes another round.
        loop {
            let corners = |index| {
                let sides = self.sides(Nonterminal::new(index)).iter();
                sides.flat_map(|side| self.corners(side)).collect()
            };
            let cycles = corners::cycles(&(0..self.rules.len()).map(corners).collect::<Vec<_>>());
            if cycles.is_empty() {
                return Ok(());
            }
            for cycle in cycles {
                if self.is_hidden(&cycle) { self.expose(&cycle)? } else { self.unwind(&cycle)? }
            }
        }
    }

    fn corners(&self, side: &[Symbol]) -> impl Iterator<Item = Nonterminal> {
        corners::direct(side, |symbol| self.is_nullable(symbol))
    }

    /// Whether the recursion passes through a symbol that is not the first of its right side.
    fn is_hidden(&self, cycle: &[Nonterminal]) -> bool {
        let sides = cycle.iter().flat_map(|&member| self.sides(member));
        sides.flat_map(|side| self.corners(side).skip(1)).any(|it| cycle.binary_search(&it).is_ok())
    }

    /// Makes every right side of the cycle begin with a symbol that is not nullable.
    fn expose(&mut self, cycle: &[Nonterminal]) -> Result<(), RewriteError> {
        for &member in cycle {
            let sides = if self.is_nullable(member.into()) {
                let solid = self.solid_sides(&[vec![member.into()]])?;
                solid.into_iter().chain([Side::new()]).collect()
            } else {
                let sides = self.sides(member).to_vec();
                self.solid_sides(&sides)?
            };
            self.define(member, sides);
        }
        Ok(())
    }

    /// Substitutes earlier members into later ones, so that what recursion remains is direct.
    fn unwind(&mut self, cycle: &[Nonterminal]) -> Result<(), RewriteError> {
        for (rank, &member) in cycle.iter().enumerate() {
            let mut pending: Vec<_> = self.sides(member).iter().rev().cloned().collect();
            let mut sides = Vec::new();
            while let Some(side) = pending.pop() {
                match side.first().and_then(|symbol| symbol.nonterminal()) {
                    Some(first) if cycle[..rank].binary_search(&first).is_ok() => {
                        for start in self.sides(first).to_vec().iter().rev() {
                            pending.push(self.join(start, &side[1..])?);
                        }
                    }
                    _ => sides.push(side),
                }
            }
            self.remove_direct(member, sides)?;
        }
        Ok(())
    }

    /// `A -> A x | y` becomes `A -> y A'` and `A' -> x A' | ε`.
    fn remove_direct(&mut self, lhs: Nonterminal, sides: Vec<Side>) -> Result<(), RewriteError> {
        let (mut starts, mut tails) = (Vec::new(), Vec::new());
        for side in sides {
            match side.strip_prefix(&[lhs.into()]) {
                Some(tail) if self.is_all_nullable(tail) => {
                    tails.extend(self.solid_sides(&[tail.to_vec()])?);
                }
                Some(tail) => tails.push(tail.to_vec()),
                None => starts.push(side),
            }
        }
        if !tails.is_empty() {
            let rest = self.add(lhs, true);
            for side in starts.iter_mut().chain(&mut tails) {
                *side = self.join(side, &[rest.into()])?;
            }
            tails.push(Side::new());
            self.define(rest, tails);
        }
        self.define(lhs, starts);
        Ok(())
    }

    /// Right sides for all that these derive but the empty string. None begins with a nullable.
    fn solid_sides(&mut self, sides: &[Side]) -> Result<Vec<Side>, RewriteError> {
        let mut undefined = VecDeque::new();
        let result = self.split_nullable(sides, &mut undefined)?;
        while let Some((original, solid)) = undefined.pop_front() {
            let sides = self.sides(original).to_vec();
            let sides = self.split_nullable(&sides, &mut undefined)?;
            self.define(solid, sides);
        }
        Ok(result)
    }

    /// Makes one side for each symbol that can be the first to derive something. Solid forms that
    /// are new go into `undefined`, after their originals.
    fn split_nullable(
        &mut self,
        sides: &[Side],
        undefined: &mut VecDeque<(Nonterminal, Nonterminal)>,
    ) -> Result<Vec<Side>, RewriteError> {
        let mut result = Vec::new();
        for side in sides {
            for (at, &symbol) in side.iter().enumerate() {
                let Some(original) = symbol.nonterminal().filter(|_| self.is_nullable(symbol))
                else {
                    result.push(self.join(&side[at..], &[])?);
                    break;
                };
                let solid = self.solids.get(&original).copied().unwrap_or_else(|| {
                    let solid = self.add(original, false);
                    self.solids.insert(original, solid);
                    undefined.push_back((original, solid));
                    solid
                });
                result.push(self.join(&[solid.into()], &side[at + 1..])?);
            }
        }
        Ok(result)
    }
}
