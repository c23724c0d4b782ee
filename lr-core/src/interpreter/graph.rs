//! The stacks of all readings, as one graph.
//!
//! A *node* is a state at a place in the input, and an *edge* is a symbol on some stack, from the
//! node above it to the node below. A reading acts once for each edge that comes to its top, and
//! one that comes to an edge which is already there has met another, and stops. As there are only
//! so many edges at one place, every round ends, whatever the grammar.
//!
//! With empty phrases, a node can gain an edge after a reduction has passed through it. So each
//! reduction waits at such nodes, and goes on down every edge that comes later. That way each path
//! is reduced exactly once.

use std::collections::{HashMap, VecDeque};
use std::ops::Range;

use crate::{Action, Grammar, ParseTable, ProductionId, StateId, Symbol, Terminal};

/// An index into the graph's nodes.
pub(crate) type NodeId = usize;
/// An index into the graph's edges.
pub(crate) type EdgeId = usize;

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) state: StateId,
    position: usize,
    /// The edges down from it that have been acted on. The first leads to an older node.
    pub(crate) edges: Vec<EdgeId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub(crate) upper: NodeId,
    pub(crate) lower: NodeId,
    /// The ways to derive its symbol. One that was shifted has none.
    pub(crate) derivations: Vec<Derivation>,
}

#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    pub(crate) production: ProductionId,
    /// The edges of the production's right side, from the last.
    pub(crate) path: Vec<EdgeId>,
}

/// What the readings have before them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ahead {
    /// A symbol, and the terminal that decides the reductions before it.
    Symbol(Symbol, Terminal),
    /// The end of the input. A rule that names it shifts it, and it is still there.
    End,
}

/// One action of one reading.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "classic"), expect(dead_code, reason = "only a trace looks at moves"))]
pub(crate) struct Move<'a> {
    /// The edge that the reading came to last.
    pub(crate) from: EdgeId,
    /// The top of its stack, downwards: the right side that it reduces, or else one edge.
    pub(crate) path: &'a [EdgeId],
    pub(crate) action: Action,
    /// The edge that a shift or a reduction brings it to.
    pub(crate) to: Option<EdgeId>,
}

/// The steps that are left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget(pub(crate) usize);

/// The [`Budget`] is used up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;

impl Budget {
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Graph<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) table: &'a ParseTable,
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    /// The edges that the last round ended with: those shifted, or the one accepted.
    pub(crate) tops: Vec<EdgeId>,
    /// The number of symbols taken.
    pub(crate) position: usize,
    pub(crate) budget: Budget,
}

impl<'a> Graph<'a> {
    /// The edge that the first reading starts with. It has no symbol, and no node lists it.
    pub(crate) const START: EdgeId = 0;

    pub(crate) fn new(
        grammar: &'a Grammar,
        table: &'a ParseTable,
        entry: usize,
        budget: Budget,
    ) -> Self {
        let nodes = vec![Node { state: StateId::new(entry), position: 0, edges: Vec::new() }];
        let edges = vec![Edge { upper: 0, lower: 0, derivations: Vec::new() }];
        Self { grammar, table, nodes, edges, tops: vec![Self::START], position: 0, budget }
    }

    /// The state above an edge.
    pub(crate) fn state(&self, edge: EdgeId) -> StateId {
        self.nodes[self.edges[edge].upper].state
    }

    /// The symbols of the input that an edge covers.
    pub(crate) fn span(&self, edge: EdgeId) -> Range<usize> {
        let Edge { upper, lower, .. } = self.edges[edge];
        self.nodes[lower].position..self.nodes[upper].position
    }

    /// Has every reading reduce and then shift or accept, and returns whether any is left.
    pub(crate) fn advance(
        &mut self,
        ahead: Ahead,
        visit: &mut dyn FnMut(&Self, Move<'_>),
    ) -> Result<bool, Exhausted> {
        let tops = std::mem::take(&mut self.tops);
        let nodes = tops.iter().map(|&top| (self.state(top), self.edges[top].upper)).collect();
        let (edges, waiting, shifts) = Default::default();
        let fresh = tops.into();
        Round { graph: self, ahead, visit, fresh, nodes, edges, waiting, shifts }.run()?;
        Ok(!self.tops.is_empty())
    }

    /// What a reading does in a state. If it has nothing else to do, that is [`Action::Error`].
    pub(crate) fn actions(&self, state: StateId, ahead: Ahead) -> Vec<Action> {
        let mut actions: Vec<_> = match ahead {
            Ahead::End => self.table.actions(state, Terminal::END).collect(),
            Ahead::Symbol(Symbol::Terminal(token), _) => {
                self.table.actions(state, token).filter(|&it| it != Action::Accept).collect()
            }
            // A phrase that can come here needs no reduction before it, unless at a fork.
            Ahead::Symbol(Symbol::Nonterminal(phrase), first) => {
                let shift = self.table.goto(state, phrase).map(Action::Shift);
                let reduces = shift.is_none() || self.table.fork(state, first).is_some();
                let others = self.table.actions(state, first);
                let reductions = others.filter(|it| reduces && matches!(it, Action::Reduce(_)));
                shift.into_iter().chain(reductions).collect()
            }
        };
        if actions.is_empty() {
            actions.push(Action::Error);
        }
        actions
    }
}

/// The work at one place in the input.
struct Round<'r, 'a> {
    graph: &'r mut Graph<'a>,
    ahead: Ahead,
    visit: &'r mut dyn FnMut(&Graph<'a>, Move<'_>),
    /// The edges that have yet to be acted on.
    fresh: VecDeque<EdgeId>,
    /// The nodes at this place.
    nodes: HashMap<StateId, NodeId>,
    /// The edges made at this place, by their upper and lower nodes.
    edges: HashMap<(NodeId, NodeId), EdgeId>,
    /// By node at this place: the reductions that have got as far as it, and need more symbols.
    waiting: HashMap<NodeId, Vec<Derivation>>,
    /// The shifts, which wait until every reduction has been made.
    shifts: Vec<(EdgeId, StateId)>,
}

impl Round<'_, '_> {
    fn run(mut self) -> Result<(), Exhausted> {
        while let Some(edge) = self.fresh.pop_front() {
            self.act(edge)?;
        }
        if let [from] = self.graph.tops[..] {
            (self.visit)(
                self.graph,
                Move { from, path: &[from], action: Action::Accept, to: None },
            );
        }
        if !self.shifts.is_empty() {
            self.graph.position += 1;
            self.nodes.clear();
            for (edge, target) in std::mem::take(&mut self.shifts) {
                self.shift(edge, target);
            }
            self.graph.tops = self.fresh.into();
        }
        Ok(())
    }

    /// Takes every action that a new edge makes possible.
    fn act(&mut self, edge: EdgeId) -> Result<(), Exhausted> {
        let upper = self.graph.edges[edge].upper;
        if edge != Graph::START {
            self.graph.nodes[upper].edges.push(edge);
        }
        let mut reductions = VecDeque::new();
        for action in self.graph.actions(self.graph.state(edge), self.ahead) {
            self.graph.budget.spend(1)?;
            match (action, self.ahead) {
                (Action::Shift(target), Ahead::End) => self.shift(edge, target),
                (Action::Shift(target), Ahead::Symbol(..)) => self.shifts.push((edge, target)),
                (Action::Reduce(production), _) => {
                    let is_empty = self.graph.grammar.production(production).rhs.is_empty();
                    let path = if is_empty { Vec::new() } else { vec![edge] };
                    reductions.push_back(Derivation { production, path });
                }
                (Action::Accept, _) => self.graph.tops.push(edge),
                (Action::Error, _) => {
                    (self.visit)(self.graph, Move { from: edge, path: &[edge], action, to: None });
                }
            }
        }
        let waiting = self.waiting.get(&upper).map_or(&[][..], Vec::as_slice);
        self.graph.budget.spend(waiting.len())?;
        reductions.extend(waiting.iter().map(|it| it.down(edge)));

        while let Some(reduction) = reductions.pop_front() {
            let reached = reduction.path.last().map_or(upper, |&it| self.graph.edges[it].lower);
            let length = self.graph.grammar.production(reduction.production).rhs.len();
            if reduction.path.len() == length {
                self.reduce(edge, reduction, reached);
                continue;
            }
            let node = &self.graph.nodes[reached];
            self.graph.budget.spend(node.edges.len())?;
            reductions.extend(node.edges.iter().map(|&it| reduction.down(it)));
            if node.position == self.graph.position {
                self.waiting.entry(reached).or_default().push(reduction);
            }
        }
        Ok(())
    }

    fn shift(&mut self, from: EdgeId, target: StateId) {
        let to = Some(self.link(target, self.graph.edges[from].upper));
        (self.visit)(self.graph, Move { from, path: &[from], action: Action::Shift(target), to });
    }

    fn reduce(&mut self, from: EdgeId, derivation: Derivation, lower: NodeId) {
        let rule = self.graph.grammar.production(derivation.production).lhs;
        let target = self.graph.table.goto(self.graph.nodes[lower].state, rule);
        let to = self.link(target.expect("a handle begins where there is a goto"), lower);

        let is_empty = derivation.path.is_empty();
        let path = if is_empty { &[from] } else { &derivation.path[..] };
        let action = Action::Reduce(derivation.production);
        (self.visit)(self.graph, Move { from, path, action, to: Some(to) });

        // Every edge of a node calls for its empty phrases, which are the same each time.
        let known = &mut self.graph.edges[to].derivations;
        if !(is_empty && known.iter().any(|it| it.production == derivation.production)) {
            known.push(derivation);
        }
    }

    /// The edge from a state at this place down to a node. If it is new, it will be acted on.
    fn link(&mut self, state: StateId, lower: NodeId) -> EdgeId {
        let Graph { nodes, edges, position, .. } = self.graph;
        let upper = *self.nodes.entry(state).or_insert_with(|| {
            nodes.push(Node { state, position: *position, edges: Vec::new() });
            nodes.len() - 1
        });
        *self.edges.entry((upper, lower)).or_insert_with(|| {
            self.fresh.push_back(edges.len());
            edges.push(Edge { upper, lower, derivations: Vec::new() });
            edges.len() - 1
        })
    }
}

impl Derivation {
    /// The same reduction, one symbol further down the stack.
    fn down(&self, edge: EdgeId) -> Self {
        Self { production: self.production, path: [&self.path[..], &[edge]].concat() }
    }
}
