//! Choosing the reading that `error` rules go on with, when all have died.

use alloc::vec;

use super::{Beneath, Fork};
use crate::span::Span;
use crate::stack::graph::{Advance, Id, NONE};
use crate::tables::{Row, Table};

impl Fork {
    /// Chooses the reading that loses the least input on its way to a state that shifts `error`.
    pub(in crate::stack) fn choose_for_error(
        &mut self,
        table: Table,
        beneath: Beneath<'_>,
        error: usize,
    ) {
        self.reading.pending.clear();
        if self.advance(table, beneath, error, Span::default()) == Advance::Shifted {
            self.held.pop();
            return self
                .choose_down_from(self.graph.links[self.index(self.graph.tops.start)].below);
        }

        // Nodes are numbered by level, so the latest that is reached is the nearest.
        let tops = self.graph.tops.clone();
        // By node: the link that first led to it, and that link's node.
        let mut ways = vec![None; self.graph.links.len()];
        let (mut nearest, mut highest_slot) = (None, None);
        for node in (self.graph.first..tops.end).rev() {
            let link = self.graph.links[self.index(node)];
            if !(link.is_first && tops.contains(&node) || ways[self.index(node)].is_some()) {
                continue;
            } else if table.shifts(Row(link.state), error) {
                nearest = Some((node, ways[self.index(node)]));
                break;
            }
            let mut id = node;
            while let Some(link) = self.graph.own(id) {
                match ways.get_mut(self.index(link.below)) {
                    Some(way) if link.below < node => *way = way.or(Some((id, node))),
                    Some(_) => {}
                    None => highest_slot = highest_slot.max(Some((link.below, Some((id, node))))),
                }
                id = link.next;
            }
        }

        let (bottom, mut way) = nearest.or(highest_slot).unwrap_or((NONE, None));
        while let Some((link, node)) = way {
            self.reading.pending.push(link);
            way = ways[self.index(node)];
        }
        self.reading.pending.reverse();
        self.choose_down_from(bottom);
    }

    fn index(&self, id: Id) -> usize {
        id.wrapping_sub(self.graph.first) as usize
    }
}
