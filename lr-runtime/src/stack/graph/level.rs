//! Having all the stacks of a graph take one token.
//!
//! Links are visited in the order in which they were made, and a path is reduced when its newest link
//! is visited, so each is reduced once. That link is the path's first, unless empty phrases lie on top
//! of it. As Nozohoor-Farshi showed, those paths must be sought too when a node gains a link, and the
//! method is then right for empty rules and hidden left recursion.

use alloc::vec::Vec;

use super::actions::{Actions, On};
use super::descents::LONG;
use super::{Descent, Descents, Forest, Graph, Ground, Id, Link, NONE};
use crate::slice_set::SliceSet;
use crate::steps;
use crate::tables::{Action, END, Shape, State, Table};

/// What has become of a token. Unless it is taken, the graph is as it was.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::stack) enum Advance {
    Shifted,
    /// It is the end of a sentence, whose link is now the only top.
    Accepted,
    Refused,
    /// The steps ran out.
    Exhausted,
}

/// The steps have run out.
pub(in crate::stack) struct Exhausted;

/// Memory that one level leaves to the next.
#[derive(Default)]
pub(in crate::stack) struct Scratch {
    /// The nodes made so far, by their states. A level has few.
    nodes: Vec<(State, Id)>,
    /// The links that lead from one new node to another, and so stand for no input.
    empties: Vec<Id>,
    /// The state and the node below of each link that is not its node's first. One node may get as
    /// many links as the stack is deep.
    later_ends: SliceSet,
    later_links: Vec<Id>,
    /// The links of the path at hand, from the top.
    path: Vec<Id>,
    /// The state that each shift leads to, and the node that it comes from.
    shifts: Vec<(State, Id)>,
    accepted: Option<Id>,
    /// The descents that have been found, until someone takes them.
    pub(in crate::stack) descents: Descents,
}

/// The work on one level.
pub(in crate::stack) struct Level<'a> {
    pub(in crate::stack) ground: Ground<'a>,
    /// The descents that are known.
    pub(in crate::stack) descents: &'a [Descent],
    pub(in crate::stack) graph: &'a mut Graph,
    /// Where derivations are kept, if they are.
    pub(in crate::stack) forest: Option<&'a mut Forest>,
    pub(in crate::stack) scratch: &'a mut Scratch,
    /// The steps that may still be taken.
    pub(in crate::stack) steps: usize,
}

/// A reduction along the paths whose newest link is known.
#[derive(Clone, Copy)]
struct Reduction {
    production: usize,
    shape: Shape,
    newest: Id,
}

/// What has come of a token in the graph of a trial.
pub(in crate::stack) struct Tried {
    pub(in crate::stack) advance: Advance,
    /// The steps that it took.
    pub(in crate::stack) steps: usize,
    /// The new ones that it has shown.
    pub(in crate::stack) descents: Descents,
}

impl Graph {
    /// Has all its stacks take a terminal within so many steps, and keeps no derivations.
    #[inline(never)]
    pub(in crate::stack) fn try_terminal(
        &mut self,
        table: Table,
        ground: Ground<'_>,
        descents: &[Descent],
        terminal: usize,
        steps: usize,
    ) -> Tried {
        let mut scratch = Scratch::default();
        let mut level =
            Level { ground, descents, graph: self, forest: None, scratch: &mut scratch, steps };
        let advance = level.advance(table, terminal);
        Tried { advance, steps: steps - level.steps, descents: scratch.descents }
    }
}

impl Level<'_> {
    /// Makes every reduction that a terminal calls for, and then every shift.
    #[inline(always)]
    pub(in crate::stack) fn advance(&mut self, table: Table, terminal: usize) -> Advance {
        let links = self.graph.end();
        let derivations = self.forest.as_ref().map_or(0, |forest| forest.end());
        let is_end = table.shifts_end() && terminal == END;
        let reduced = match table.guarded(terminal).filter(|token| !token.is_certain()) {
            Some(token) => self.aside(move |level| level.reduce_all(table, token, false)),
            None => self.reduce_all(table, On(table.terminal(terminal)), is_end),
        };
        let failure = match reduced {
            Err(Exhausted) => Advance::Exhausted,
            Ok(()) => match self.scratch.accepted {
                Some(sentence) => {
                    self.graph.tops = sentence..sentence + 1;
                    return Advance::Accepted;
                }
                None if self.scratch.shifts.is_empty() => Advance::Refused,
                None => {
                    self.shift_all();
                    return Advance::Shifted;
                }
            },
        };
        self.graph.truncate(links);
        if let Some(forest) = &mut self.forest {
            forest.truncate(derivations);
        }
        failure
    }

    /// Follows the actions of the tops, and of the nodes that those lead to. Shifts are only noted,
    /// unless they are of the end of the input, which is then still there.
    #[inline(always)]
    pub(in crate::stack) fn reduce_all(
        &mut self,
        table: Table,
        actions: impl Actions,
        is_end: bool,
    ) -> Result<(), Exhausted> {
        self.scratch.clear();
        let (tops, first_new) = (self.graph.tops.clone(), self.graph.end());
        let mut id = tops.start;
        while id < self.graph.end() {
            self.spend(1)?;
            let link = self.link(id);
            match actions.only(table, link.state) {
                Action::Fork => {
                    for action in actions.forked(table, link.state) {
                        self.act(table, action, id, link, is_end)?;
                    }
                }
                _ if id >= first_new + LONG
                    && self.aside(move |level| level.leaps(table, actions, id, first_new))? => {}
                action => self.act(table, action, id, link, is_end)?,
            }
            if table.has_empty() || is_end {
                if !link.is_first && !self.scratch.empties.is_empty() {
                    self.aside(move |level| level.reduce_through_empties(table, actions, id))?;
                }
                // The node below the lowest link of all is `NONE`.
                if (first_new..NONE).contains(&link.below) {
                    self.scratch.empties.push(id);
                }
            }
            id = if id + 1 == tops.end { first_new } else { id + 1 };
        }
        Ok(())
    }

    /// Whether the only action of a link is a reduction that a [leap](Self::leap) has made needless.
    #[cold]
    #[inline(never)]
    fn leaps(
        &mut self,
        table: Table,
        actions: impl Actions,
        id: Id,
        first_new: Id,
    ) -> Result<bool, Exhausted> {
        match (actions.only(table, self.link(id).state), actions.terminal()) {
            (Action::Reduce(production), Some(terminal)) if table.shape(production).length > 0 => {
                self.leap(table, terminal, id, first_new)
            }
            _ => Ok(false),
        }
    }

    /// Takes an action of a link's node. All but a reduction along the link are done once for a node.
    #[inline(always)]
    fn act(
        &mut self,
        table: Table,
        action: Action,
        id: Id,
        link: Link,
        is_end: bool,
    ) -> Result<(), Exhausted> {
        match action {
            Action::Reduce(production) => self.reduce(table, production, id, link)?,
            Action::Shift(to) if link.is_first && is_end => {
                self.add_link(table.state(to), id);
            }
            Action::Shift(to) if link.is_first => self.scratch.shifts.push((table.state(to), id)),
            Action::Accept => self.scratch.accepted = Some(id),
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn shift_all(&mut self) {
        self.scratch.nodes.clear();
        let start = self.graph.end();
        for index in 0..self.scratch.shifts.len() {
            let (state, below) = self.scratch.shifts[index];
            self.add_link(state, below);
        }
        self.graph.tops = start..self.graph.end();
    }

    /// Reduces along the paths that begin with a link.
    #[inline(always)]
    fn reduce(
        &mut self,
        table: Table,
        production: usize,
        id: Id,
        link: Link,
    ) -> Result<(), Exhausted> {
        let reduction = Reduction { production, shape: table.shape(production), newest: id };
        if reduction.shape.length == 1 {
            let phrase = self.phrase(table, reduction, link.below)?;
            if let Some(forest) = &mut self.forest {
                forest.add(&mut self.graph.own_mut(phrase).derivation, production, &[id]);
            }
            return Ok(());
        }
        self.scratch.path.clear();
        let mut node = id;
        if reduction.shape.length > 0 {
            self.scratch.path.push(id);
            node = link.below;
        } else if !link.is_first {
            return Ok(());
        }
        // As long as there is one way down, it needs no search.
        while self.scratch.path.len() < reduction.shape.length {
            let link = self.link(node);
            if link.next != NONE {
                return self.aside(move |level| level.descend(table, reduction, node));
            }
            self.scratch.path.push(node);
            node = link.below;
        }
        self.derive(table, reduction, node)
    }

    /// Reduces along every way in which the path can go on from a node.
    #[inline(never)]
    fn descend(&mut self, table: Table, reduction: Reduction, node: Id) -> Result<(), Exhausted> {
        if self.scratch.path.len() == reduction.shape.length {
            return self.derive(table, reduction, node);
        }
        let mut id = node;
        while id != NONE {
            let link = self.link(id);
            if id <= reduction.newest {
                self.scratch.path.push(id);
                self.descend(table, reduction, link.below)?;
                self.scratch.path.pop();
            } else {
                self.spend(1)?;
            }
            id = link.next;
        }
        Ok(())
    }

    /// Reduces along the paths that come to a link through older, empty ones.
    #[cold]
    fn reduce_through_empties(
        &mut self,
        table: Table,
        actions: impl Actions,
        newest: Id,
    ) -> Result<(), Exhausted> {
        for index in 0..self.scratch.empties.len() {
            let empty = self.scratch.empties[index];
            for action in actions.all(table, self.link(empty).state) {
                let Action::Reduce(production) = action else { continue };
                self.scratch.path.clear();
                let shape = table.shape(production);
                self.approach(table, Reduction { production, shape, newest }, empty)?;
            }
        }
        Ok(())
    }

    /// Goes on by an empty link, in a path that has not come to its newest link yet.
    fn approach(&mut self, table: Table, reduction: Reduction, empty: Id) -> Result<(), Exhausted> {
        if self.scratch.path.len() + 2 > reduction.shape.length {
            return Ok(());
        }
        self.spend(1)?;
        self.scratch.path.push(empty);
        // No two new nodes have the same state.
        let state = self.link(self.link(empty).below).state;
        let newest = self.link(reduction.newest);
        if newest.state == state {
            self.scratch.path.push(reduction.newest);
            self.descend(table, reduction, newest.below)?;
            self.scratch.path.pop();
        }
        for index in 0..self.scratch.empties.len() {
            let further = self.scratch.empties[index];
            if self.link(further).state == state {
                self.approach(table, reduction, further)?;
            }
        }
        self.scratch.path.pop();
        Ok(())
    }

    /// Makes a phrase of the path, which has led to this node.
    #[inline(always)]
    fn derive(&mut self, table: Table, reduction: Reduction, below: Id) -> Result<(), Exhausted> {
        let phrase = self.phrase(table, reduction, below)?;
        if let Some(forest) = &mut self.forest {
            let first = &mut self.graph.own_mut(phrase).derivation;
            forest.add(first, reduction.production, &self.scratch.path);
        }
        Ok(())
    }

    /// The link of the phrase that a reduction makes on top of a node.
    #[inline(always)]
    fn phrase(&mut self, table: Table, reduction: Reduction, below: Id) -> Result<Id, Exhausted> {
        let Shape { length, lhs } = reduction.shape;
        self.spend(length.max(1))?;
        let state = table.state(table.goto(self.link(below).state, lhs));
        Ok(self.link_to(state, below))
    }

    /// The link from the new node of a state to a node below, which is added if it is new.
    #[inline(always)]
    pub(super) fn link_to(&mut self, state: State, below: Id) -> Id {
        match self.scratch.node(state) {
            None => self.add_node(state, below),
            Some(node) => self.aside(move |level| level.find_or_add_link(node, below)),
        }
    }

    #[inline(never)]
    fn find_or_add_link(&mut self, node: Id, below: Id) -> Id {
        let first = self.link(node);
        if first.below == below {
            return node;
        }
        let number = self.scratch.later_ends.number(&[first.state as usize, below as usize]);
        if number == self.scratch.later_links.len() {
            let id = self.graph.add_later_link(node, below);
            self.scratch.later_links.push(id);
        }
        self.scratch.later_links[number]
    }

    /// Adds a link that is known to be new.
    #[inline(always)]
    fn add_link(&mut self, state: State, below: Id) -> Id {
        match self.scratch.node(state) {
            None => self.add_node(state, below),
            Some(node) => self.graph.add_later_link(node, below),
        }
    }

    #[inline(always)]
    fn add_node(&mut self, state: State, below: Id) -> Id {
        let node = self.graph.push(Link::new(state, below));
        self.scratch.nodes.push((state, node));
        node
    }

    /// Hands a copy to code that is not inlined, so that this one can stay in registers. The work must
    /// not borrow the table either, or that is no longer a constant.
    #[inline(always)]
    fn aside<T>(&mut self, work: impl FnOnce(&mut Level<'_>) -> T) -> T {
        let Self { ground, descents, graph, forest, scratch, steps } = self;
        let forest = forest.as_deref_mut();
        let mut copy = Level { ground: *ground, descents, graph, forest, scratch, steps: *steps };
        let result = work(&mut copy);
        *steps = copy.steps;
        result
    }

    #[inline(always)]
    pub(super) fn link(&self, id: Id) -> Link {
        self.graph.link(self.ground, id)
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        steps::count(steps);
        self.steps = self.steps.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }
}

impl Scratch {
    #[inline(always)]
    fn clear(&mut self) {
        self.nodes.clear();
        self.empties.clear();
        self.shifts.clear();
        self.accepted = None;
        if !self.later_links.is_empty() {
            self.later_links.clear();
            self.later_ends.clear();
        }
    }

    #[inline(always)]
    fn node(&self, state: State) -> Option<Id> {
        self.nodes.iter().find(|node| node.0 == state).map(|node| node.1)
    }
}
