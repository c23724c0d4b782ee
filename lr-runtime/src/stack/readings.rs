//! Trying tokens where the parser would fork.
//!
//! A trial then gets a graph of its own, which stands on the real stack and on its open fork.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::fork::{Fork, step_limit};
use super::graph::{Advance, Descent, Descents, Graph, Ground, NONE};
use super::{Outcome, Trial};
use crate::tables::{Row, State, Table};

/// What it costs to allocate and prune a graph, in steps.
const OVERHEAD: usize = 16;

/// [`Readings::take`]. A stack has it as a pointer, so that only a grammar with forks links it.
pub(super) type Take = fn(Readings<'_>, &mut Trial, usize) -> Taken;

/// What has come of a token that a trial took in a graph.
pub(super) struct Taken {
    pub(super) outcome: Outcome,
    pub(super) steps: usize,
    /// The new ones that it has shown.
    pub(super) descents: Descents,
}

/// A real stack, as the trials that fork see it.
#[derive(Clone, Copy)]
pub(super) struct Readings<'a> {
    pub(super) table: Table,
    pub(super) slots: &'a [State],
    /// Its fork, if that is open.
    pub(super) fork: Option<&'a Fork>,
    pub(super) descents: &'a [Descent],
}

impl<'a> Readings<'a> {
    /// Has a trial take a token on which its top forks.
    pub(super) fn take(self, trial: &mut Trial, terminal: usize) -> Taken {
        let (table, ground) = (self.table, self.ground());
        let mut graph = trial.graph.take().unwrap_or_else(|| self.graph_of(trial, terminal));
        let limit = step_limit(self.slots, self.slots.len() + self.fork.map_or(0, Fork::tokens));
        let tried = graph.try_terminal(table, ground, self.descents, terminal, limit);
        let outcome = match tried.advance {
            Advance::Shifted => {
                graph.prune();
                self.become_graph(trial, graph);
                Outcome::Shifted(trial.top)
            }
            Advance::Accepted => Outcome::Accepted,
            Advance::Refused => Outcome::Refused,
            Advance::Exhausted => Outcome::Undecided,
        };
        Taken { outcome, steps: OVERHEAD + tried.steps, descents: tried.descents }
    }

    /// See [`Base::pushed_onto`](super::Base::pushed_onto).
    pub(super) fn pushed_onto(self, graph: &Graph, visit: &mut dyn FnMut(&[State])) {
        let level = self.fork.map_or(graph.first, |fork| fork.graph.tops.start)..NONE;
        for top in graph.tops.clone() {
            let (mut states, mut link) = (Vec::new(), graph.link(self.ground(), top));
            while level.contains(&link.below) {
                link = graph.link(self.ground(), link.below);
                states.insert(0, link.state);
            }
            visit(&states);
        }
    }

    /// The graph of a trial that has had none.
    fn graph_of(self, trial: &mut Trial, terminal: usize) -> Box<Graph> {
        let (table, ground) = (self.table, self.ground());
        if let Some(fork) = self.fork.filter(|_| table.is_open_fork(trial.top)) {
            return Box::new(Graph::over(ground, fork.graph.tops.clone()));
        }
        trial.pushed.push(table.acting_state(trial.top, table.cell(trial.top, terminal)));
        let mut graph = Box::<Graph>::default();
        graph.set(ground, trial.kept, &trial.pushed);
        graph
    }

    /// Has a trial be a pruned graph, or the plain stack that this is.
    fn become_graph(self, trial: &mut Trial, graph: Box<Graph>) {
        let kept = graph.links[0].below.wrapping_add(1) as usize;
        match graph.links.split_last() {
            Some((top, below))
                if graph.tops.len() == 1
                    && kept <= self.slots.len()
                    && graph.links.iter().all(|link| link.next == NONE) =>
            {
                trial.set(kept, Row(top.state));
                trial.pushed.extend(below.iter().map(|link| link.state));
            }
            _ => {
                trial.set(0, self.table.open_fork());
                trial.graph = Some(graph);
            }
        }
    }

    fn ground(self) -> Ground<'a> {
        Ground { slots: self.slots, links: self.fork.map_or(&[], |fork| &fork.graph.links) }
    }
}
