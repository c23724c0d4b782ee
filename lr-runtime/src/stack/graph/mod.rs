//! Many stacks at once, as a graph in which they share their tails.
//!
//! This is Tomita's graph-structured stack. A *node* is a state that some readings have on top after
//! the same tokens, and each of its *links* is a symbol, which leads to a node below. The nodes that
//! come after the same tokens are a *level*, and never change once the next token has been shifted.
//!
//! Links are numbered as they are made, and a node has the number of its first link. The lowest
//! numbers stand for the slots of the ordinary stack, so a graph begins without copying anything.

mod actions;
mod descents;
mod forest;
mod level;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) use descents::{Descent, Descents};
pub(super) use forest::{Derivation, Forest};
pub(super) use level::{Advance, Level, Scratch};

use crate::tables::State;

/// The number of a link, or of the node whose first link that is.
pub(super) type Id = u32;

/// No link, or no derivation.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The state of its node.
    pub(super) state: State,
    pub(super) below: Id,
    /// Another link of its node.
    pub(super) next: Id,
    /// Its first derivation in a [`Forest`], if it is a phrase and those are kept.
    pub(super) derivation: u32,
    pub(super) is_first: bool,
    /// Whether some node beneath it has been seen to have several links.
    is_over_join: bool,
}

impl Link {
    /// The only link of a node.
    #[inline]
    fn new(state: State, below: Id) -> Self {
        Self { state, below, next: NONE, derivation: NONE, is_first: true, is_over_join: false }
    }
}

/// What a graph stands on and cannot change: slots, and perhaps the links of another graph.
#[derive(Clone, Copy)]
pub(super) struct Ground<'a> {
    pub(super) slots: &'a [State],
    pub(super) links: &'a [Link],
}

impl Ground<'_> {
    #[inline]
    fn end(self) -> Id {
        (self.slots.len() + self.links.len()) as Id
    }

    #[inline]
    fn link(self, id: Id) -> Link {
        match self.slots.get(id as usize) {
            Some(&state) => Link::new(state, id.wrapping_sub(1)),
            None => self.links[id as usize - self.slots.len()],
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    /// The number of the first of its own links.
    pub(super) first: Id,
    pub(super) links: Vec<Link>,
    /// The links of the last token.
    pub(super) tops: Range<Id>,
}

impl Graph {
    /// A graph that goes on from some links of its ground.
    pub(super) fn over(ground: Ground<'_>, tops: Range<Id>) -> Self {
        Self { first: ground.end(), links: Vec::new(), tops }
    }

    /// Becomes one stack: so many slots of the ground, and then at least one of these states.
    #[inline]
    pub(super) fn set(&mut self, ground: Ground<'_>, kept: usize, states: &[State]) {
        self.first = ground.end();
        self.links.clear();
        let mut top = (kept as Id).wrapping_sub(1);
        for &state in states {
            top = self.push(Link::new(state, top));
        }
        self.tops = top..top + 1;
    }

    /// The number that the next link will have.
    #[inline]
    pub(super) fn end(&self) -> Id {
        self.first + self.links.len() as Id
    }

    #[inline]
    pub(super) fn link(&self, ground: Ground<'_>, id: Id) -> Link {
        self.own(id).copied().unwrap_or_else(|| ground.link(id))
    }

    /// A link, unless it is the ground's.
    #[inline]
    pub(super) fn own(&self, id: Id) -> Option<&Link> {
        self.links.get(id.wrapping_sub(self.first) as usize)
    }

    #[inline]
    pub(super) fn own_mut(&mut self, id: Id) -> &mut Link {
        &mut self.links[(id - self.first) as usize]
    }

    #[inline]
    fn push(&mut self, link: Link) -> Id {
        self.links.push(link);
        self.end() - 1
    }

    /// Gives one of its own nodes another link.
    fn add_later_link(&mut self, node: Id, below: Id) -> Id {
        let Link { state, next, .. } = *self.own_mut(node);
        let id = self.push(Link { next, is_first: false, ..Link::new(state, below) });
        self.own_mut(node).next = id;
        id
    }

    /// Drops the links from this number on.
    #[inline]
    pub(super) fn truncate(&mut self, end: Id) {
        self.links.truncate((end - self.first) as usize);
    }

    /// Whether only one way leads from the tops to the ground. No link is walked twice in vain.
    #[inline]
    pub(super) fn is_one_stack(&mut self) -> bool {
        if self.tops.len() > 1 {
            return false;
        }
        let (mut above, mut node) = (self.tops.start, self.tops.start);
        while let Some(link) = self.own(node) {
            if link.next != NONE || link.is_over_join {
                while above != node {
                    let link = self.own_mut(above);
                    (link.is_over_join, above) = (true, link.below);
                }
                return false;
            }
            node = link.below;
        }
        true
    }

    /// Drops the links of the readings that have died, and numbers the others anew. The tops must be
    /// its own.
    pub(super) fn prune(&mut self) {
        let index = |id: Id| id.wrapping_sub(self.first) as usize;
        let mut numbers = vec![None; self.links.len()];
        let mut pending: Vec<_> = self.tops.clone().collect();
        while let Some(id) = pending.pop() {
            if let Some(number @ None) = numbers.get_mut(index(id)) {
                *number = Some(id);
                pending.extend([self.links[index(id)].below, self.links[index(id)].next]);
            }
        }
        for (new, number) in (self.first..).zip(numbers.iter_mut().flatten()) {
            *number = new;
        }
        let renumber = |id| numbers.get(index(id)).copied().flatten().unwrap_or(id);
        let mut is_live = numbers.iter().map(Option::is_some);
        self.links.retain_mut(|link| {
            (link.below, link.next) = (renumber(link.below), renumber(link.next));
            is_live.next() == Some(true)
        });
        self.tops = self.end() - self.tops.len() as Id..self.end();
    }

    /// Appends words that are equal for equal graphs on one ground.
    pub(super) fn encode(&self, words: &mut Vec<usize>) {
        words.extend([self.first, self.tops.start, self.tops.end].map(|it| it as usize));
        for &Link { state, below, next, is_first, .. } in &self.links {
            words.extend([state, below, next, is_first.into()].map(|it| it as usize));
        }
    }

    /// The graph that was encoded.
    pub(super) fn decode(words: &[usize]) -> Self {
        let link = |it: &[usize]| Link {
            next: it[2] as Id,
            is_first: it[3] != 0,
            ..Link::new(it[0] as State, it[1] as Id)
        };
        let links = words[3..].chunks_exact(4).map(link).collect();
        Self { first: words[0] as Id, links, tops: words[1] as Id..words[2] as Id }
    }
}
