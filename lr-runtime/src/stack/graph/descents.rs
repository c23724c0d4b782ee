//! Long runs of reductions that leave no choice.
//!
//! On top of a long right-recursive phrase, a reading may reduce all the way down only to die, and the
//! next token or error may have it do so again. Where such a *descent* ends depends only on its terminal
//! and on the nodes beneath it, so that is remembered, as [shortcuts](crate::stack::shortcuts) do for
//! one stack.

use alloc::vec::Vec;

use super::level::Exhausted;
use super::{Advance, Graph, Ground, Id, Level, Link, NONE};
use crate::tables::{Action, Row, Shape, State, Table};

/// From so many links on, a level or a descent is long. A fuzzer's inputs are too short for that.
pub(super) const LONG: u32 = if cfg!(fuzzing) { 1 } else { 16 };

/// So many links in a row ask where their descents end, so as many readings can find out at once.
const ASKING: u32 = 16;

/// A link that need not have been made, to a node of an earlier level.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    below: Id,
    state: State,
}

/// The reductions for a terminal lead from one point to another.
#[derive(Clone, Copy)]
pub(in crate::stack) struct Descent {
    start: (Point, usize),
    /// The last before a shift, a fork or a node with several links, unless the reading is known to die.
    end: Option<Point>,
}

/// The descents that are known on one stack and its open fork, sorted by their starts.
#[derive(Default)]
pub(in crate::stack) struct Descents(Vec<Descent>);

impl Descents {
    #[inline]
    pub(in crate::stack) fn all(&self) -> &[Descent] {
        &self.0
    }

    /// Those that depend only on the nodes before this number.
    pub(in crate::stack) fn below(&self, end: usize) -> &[Descent] {
        &self.0[..self.0.partition_point(|it| (it.start.0.below as usize) < end)]
    }

    /// Forgets all the others.
    pub(in crate::stack) fn keep_below(&mut self, end: usize) {
        self.0.truncate(self.below(end).len());
    }

    /// Takes over the descents that a level has found.
    #[cold]
    pub(in crate::stack) fn append(&mut self, found: &mut Self) {
        found.0.drain(..).for_each(|descent| self.add(descent));
    }

    fn add(&mut self, descent: Descent) {
        if let Err(at) = find(&self.0, descent.start) {
            self.0.insert(at, descent);
        }
    }
}

fn find(descents: &[Descent], start: (Point, usize)) -> Result<usize, usize> {
    descents.binary_search_by_key(&start, |known| known.start)
}

/// Where a reading goes from a point.
enum Next {
    Point(Point),
    Choice,
    Death,
}

impl Level<'_> {
    /// Spares a link of a long level its descent, if that is long, and returns whether it has. A reading
    /// that dies is dropped. One that lives goes straight to the end, unless its derivations are wanted.
    #[cold]
    pub(super) fn leap(
        &mut self,
        table: Table,
        terminal: usize,
        id: Id,
        first_new: Id,
    ) -> Result<bool, Exhausted> {
        // Only a few links ask each time that the level has doubled, since all may ask in vain.
        let (Link { state, below, .. }, made) = (self.link(id), id - first_new);
        if made - (1 << made.ilog2()) >= ASKING || below >= first_new {
            return Ok(false);
        }
        let start = Point { below, state };
        match self.end_of_descent(table, terminal, start)? {
            None => Ok(true),
            Some(end) if end == start => Ok(false),
            Some(end) if self.forest.is_some() => Ok(!self.lives(table, terminal, end)?),
            Some(end) => {
                self.link_to(end.state, end.below);
                Ok(true)
            }
        }
    }

    /// The end of the descent from a point, or that point if the descent is short. Only its 16th, 32nd,
    /// 64th, … points are noted as starts. That keeps those few, and a later descent still comes to one soon.
    fn end_of_descent(
        &mut self,
        table: Table,
        terminal: usize,
        start: Point,
    ) -> Result<Option<Point>, Exhausted> {
        let (mut point, mut passed, mut starts) = (start, 0_u32, Vec::new());
        let end = loop {
            if let Some(known) = self.known(point, terminal) {
                break known.end;
            }
            match self.next(table, terminal, point)? {
                Next::Death => break None,
                Next::Choice if passed < LONG => break Some(start),
                Next::Choice => break Some(point),
                Next::Point(next) => {
                    passed += 1;
                    starts.extend((passed >= LONG && passed.is_power_of_two()).then_some(point));
                    point = next;
                }
            }
        };
        starts.into_iter().for_each(|start| self.note(start, terminal, end));
        Ok(end)
    }

    /// Whether any reading gets past the terminal from the end of a descent, in the fork's own graph.
    fn lives(&mut self, table: Table, terminal: usize, end: Point) -> Result<bool, Exhausted> {
        if let Some(known) = self.known(end, terminal) {
            return Ok(known.end.is_some());
        }
        let ground = Ground { links: &self.graph.links, ..self.ground };
        let mut graph = Graph::default();
        graph.set(ground, end.below as usize + 1, &[end.state]);
        let mut tried = graph.try_terminal(table, ground, self.descents, terminal, self.steps);
        self.steps -= tried.steps;
        self.scratch.descents.append(&mut tried.descents);
        let lives = match tried.advance {
            Advance::Shifted | Advance::Accepted => true,
            Advance::Refused => false,
            Advance::Exhausted => return Err(Exhausted),
        };
        self.note(end, terminal, lives.then_some(end));
        Ok(lives)
    }

    fn known(&self, start: Point, terminal: usize) -> Option<Descent> {
        let mut lists = [self.descents, self.scratch.descents.all()].into_iter();
        lists.find_map(|list| Some(list[find(list, (start, terminal)).ok()?]))
    }

    fn note(&mut self, start: Point, terminal: usize, end: Option<Point>) {
        // The links of a trial are gone after it.
        if self.forest.is_some() || start.below < self.graph.first {
            self.scratch.descents.add(Descent { start: (start, terminal), end });
        }
    }

    /// Reduces until the state of a point has been taken off, with any empty phrases on top of it.
    fn next(&mut self, table: Table, terminal: usize, point: Point) -> Result<Next, Exhausted> {
        let (mut top, mut pushed) = (point.state, Vec::new());
        let Shape { length, lhs } = loop {
            let shape = match table.action(Row(top), terminal) {
                Action::Reduce(production) => table.shape(production),
                Action::Error => return Ok(Next::Death),
                Action::Shift(_) | Action::Accept | Action::Fork => return Ok(Next::Choice),
            };
            self.spend(shape.length.max(1))?;
            let Some(index) = pushed.len().checked_sub(shape.length) else { break shape };
            pushed.push(top);
            pushed.truncate(index + 1);
            top = table.state(table.goto(pushed[index], shape.lhs));
        };
        let mut below = point.below;
        for _ in pushed.len() + 1..length {
            let link = self.link(below);
            if link.next != NONE {
                return Ok(Next::Choice);
            }
            below = link.below;
        }
        let state = table.state(table.goto(self.link(below).state, lhs));
        Ok(Next::Point(Point { below, state }))
    }
}
