//! An LR parse that forks, step by step. Its readings get numbers, so that each can be followed.

use std::collections::VecDeque;
use std::ops::Range;

use super::shift_reduce::{Parse, Step};
use super::{MAX_STEPS, Reason, Stop, Tree, lookahead};
use crate::interpreter::forest::{Node, Unsettled, Winner};
use crate::interpreter::graph::{Ahead, Budget, Exhausted, Graph, Move, NodeId};
use crate::{
    Action, Ambiguity, Analysis, Grammar, ParseTable, ProductionId, StateId, Symbol, Terminal,
};

/// The reading that takes a step, and what the step does to the readings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// Its number, from 1.
    pub number: usize,
    /// The readings that open here, to take the other actions of a fork.
    pub opens: Range<usize>,
    /// The reading that it leaves here, by a reduction that reaches below a place where two met.
    pub parts_from: Option<usize>,
    /// The reading that has come to the same state already, and goes on for both.
    pub meets: Option<usize>,
}

impl Reading {
    /// The reading of a parse that never forks.
    pub(super) const ONLY: Self = Self { number: 1, opens: 0..0, parts_from: None, meets: None };
}

/// The phrases of a tree that readings derived in several ways.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meetings {
    /// Those that `#[prefer]` settled, in the order in which they end.
    pub preferred: Vec<Preferred>,
    /// One that nothing settled.
    pub ambiguity: Option<Ambiguity>,
}

/// A phrase for which `#[prefer]` chose among several derivations.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preferred {
    /// The indices of its symbols in the input.
    pub span: Range<usize>,
    /// The production at the root of the derivation that won.
    pub winner: ProductionId,
    /// That of each other derivation. It may be the winner's.
    pub losers: Vec<ProductionId>,
}

pub(super) fn parse(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &ParseTable,
    entry: usize,
    input: &[Symbol],
    mut visit: impl FnMut(Step<'_>),
) -> Result<Parse, Stop> {
    let mut graph = Graph::new(grammar, table, entry, Budget(MAX_STEPS));
    let (mut numbers, mut stack) = (Numbers::new(), Stack::default());
    for position in 0.. {
        let terminal = lookahead(analysis, &input[position..]);
        let symbol = input.get(position).copied().filter(|&it| it != Terminal::END.into());
        let ahead = symbol.map_or(Ahead::End, |symbol| Ahead::Symbol(symbol, terminal));
        let is_phrase = symbol.is_some_and(|it| it.nonterminal().is_some());
        let lives = graph.advance(ahead, &mut |graph, step| {
            let by_goto = is_phrase && matches!(step.action, Action::Shift(_));
            visit(Step {
                states: stack.of(graph, step),
                position,
                lookahead: (!by_goto).then_some(terminal),
                action: step.action,
                reading: &numbers.reading(graph, step, ahead),
            });
        });
        if !lives.map_err(|Exhausted| Reason::TooLong.at(position))? {
            return Err(Reason::Unexpected.at(position));
        } else if symbol.is_none() {
            break;
        }
    }
    settle(&graph).map_err(|unsettled| match unsettled {
        Unsettled::Cyclic => Reason::Cyclic.at(graph.position),
        Unsettled::Exhausted => Reason::TooLong.at(graph.position),
    })
}

/// The tree of a graph that has accepted.
fn settle(graph: &Graph<'_>) -> Result<Parse, Unsettled> {
    let Winner { nodes, ambiguity } = Winner::of(graph)?;
    let (mut tree, mut preferred) = (Tree::default(), Vec::new());
    for Node { edge, production, is_ambiguous } in nodes {
        let Some(winner) = production else {
            let state = graph.table.automaton().state(graph.state(edge));
            tree.shift(state.accessing_symbol(graph.grammar).expect("a shift enters the state"));
            continue;
        };
        tree.reduce(graph.grammar, winner);
        let derivations = &graph.edges[edge].derivations;
        if derivations.len() > 1 && !is_ambiguous {
            let mut losers: Vec<_> = derivations.iter().map(|it| it.production).collect();
            losers.sort();
            losers.remove(losers.partition_point(|&it| it < winner));
            preferred.push(Preferred { span: graph.span(edge), winner, losers });
        }
    }
    Ok(Parse { tree, meetings: Meetings { preferred, ambiguity } })
}

/// Gives each move the number of its reading.
struct Numbers {
    /// By edge: the reading that came to it first, and those that have yet to move on from it.
    /// The latter are known from its first move on.
    edges: Vec<(usize, Option<VecDeque<usize>>)>,
    next: usize,
}

impl Numbers {
    fn new() -> Self {
        Self { edges: vec![(1, None)], next: 2 }
    }

    fn reading(&mut self, graph: &Graph<'_>, step: Move<'_>, ahead: Ahead) -> Reading {
        let met = step.to.and_then(|to| self.edges.get(to)).map(|it| it.0);
        let (first, waiting) = &mut self.edges[step.from];
        let mut reading = Reading::ONLY;
        let waiting = waiting.get_or_insert_with(|| {
            let others = graph.actions(graph.state(step.from), ahead).len() - 1;
            reading.opens = self.next..self.next + others;
            self.next += others;
            std::iter::once(*first).chain(reading.opens.clone()).collect()
        });
        reading.number = waiting.pop_front().unwrap_or_else(|| {
            reading.parts_from = Some(*first);
            self.next += 1;
            self.next - 1
        });
        match met {
            // It has made the same empty phrase before, and goes on with what it did after that.
            Some(number) if number == reading.number => waiting.push_front(number),
            Some(number) => reading.meets = Some(number),
            None => self.edges.extend(step.to.map(|_| (reading.number, None))),
        }
        reading
    }
}

/// The stack of the last move. Most of it is that of the next one too.
#[derive(Default)]
struct Stack {
    /// The nodes below the move's path, from the bottom. Each is the first below the next, so they
    /// ascend.
    nodes: Vec<NodeId>,
    states: Vec<StateId>,
}

impl Stack {
    /// One of the stacks that a move is made on: below its path, the oldest.
    fn of(&mut self, graph: &Graph<'_>, step: Move<'_>) -> &[StateId] {
        let below =
            |&node: &NodeId| graph.nodes[node].edges.first().map(|&it| graph.edges[it].lower);
        let top = step.path.last().map(|&edge| graph.edges[edge].lower);
        let (mut kept, mut added) = (0, Vec::new());
        for node in std::iter::successors(top, below) {
            if let Ok(index) = self.nodes.binary_search(&node) {
                kept = index + 1;
                break;
            }
            added.push(node);
        }
        self.nodes.truncate(kept);
        self.nodes.extend(added.iter().rev());

        self.states.truncate(kept);
        self.states.extend(added.iter().rev().map(|&node| graph.nodes[node].state));
        let path = step.path.iter().rev().filter(|&&edge| edge != Graph::START);
        self.states.extend(path.map(|&edge| graph.state(edge)));
        &self.states
    }
}
