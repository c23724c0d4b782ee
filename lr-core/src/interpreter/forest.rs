//! From the derivations that a graph of stacks holds to one tree, by [`#[prefer]`](crate::prefer).

use std::ops::Range;

use super::graph::{Derivation, EdgeId, Exhausted, Graph};
use crate::ProductionId;
use crate::prefer::{Choice, Score, choose};

/// A phrase with two derivations that `#[prefer]` does not decide between.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The indices of its tokens.
    pub span: Range<usize>,
    /// The production at the root of each derivation, in order. They may be the same.
    pub productions: [ProductionId; 2],
}

/// Why no tree could be chosen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unsettled {
    /// A phrase derives itself, so it has endlessly many.
    Cyclic,
    /// The best has more nodes than there are steps left.
    Exhausted,
}

/// The best reading of an accepted input.
pub(crate) struct Winner {
    /// Its tree, in postorder.
    pub(crate) nodes: Vec<Node>,
    /// The first of its phrases that is ambiguous, and of those that begin there the outermost.
    pub(crate) ambiguity: Option<Ambiguity>,
}

/// A phrase or a leaf of a [`Winner`].
#[cfg_attr(not(feature = "classic"), expect(dead_code, reason = "only a trace looks at edges"))]
pub(crate) struct Node {
    pub(crate) edge: EdgeId,
    /// A leaf has none.
    pub(crate) production: Option<ProductionId>,
    pub(crate) is_ambiguous: bool,
}

/// What was chosen for a phrase.
#[derive(Clone, Copy)]
struct Settled<'a> {
    best: &'a Derivation,
    total: i64,
    tie: Option<ProductionId>,
}

impl Winner {
    /// The winner in a graph that has accepted.
    pub(crate) fn of(graph: &Graph<'_>) -> Result<Self, Unsettled> {
        let (root, mut budget) = (graph.tops[0], graph.budget);
        let phrases = settle(graph, root)?;

        // Going down on the right first meets the nodes in the reverse of postorder.
        let (mut nodes, mut pending) = (Vec::new(), vec![root]);
        let mut ambiguity = None::<Ambiguity>;
        while let Some(edge) = pending.pop() {
            budget.spend(1).map_err(|Exhausted| Unsettled::Exhausted)?;
            let Some(Settled { best, tie, .. }) = phrases[edge] else {
                nodes.push(Node { edge, production: None, is_ambiguous: false });
                continue;
            };
            let (production, span) = (best.production, graph.span(edge));
            if let Some(tie) = tie
                && ambiguity.as_ref().is_none_or(|later| span.start < later.span.start)
            {
                let productions = [production.min(tie), production.max(tie)];
                ambiguity = Some(Ambiguity { span, productions });
            }
            nodes.push(Node { edge, production: Some(production), is_ambiguous: tie.is_some() });
            pending.extend(best.path.iter().rev());
        }
        nodes.reverse();
        Ok(Self { nodes, ambiguity })
    }
}

/// By edge: the choice for each phrase that some derivation of the root holds, from the inside out.
fn settle<'a>(graph: &'a Graph<'_>, root: EdgeId) -> Result<Vec<Option<Settled<'a>>>, Unsettled> {
    let mut phrases = vec![None; graph.edges.len()];
    let mut is_entered = vec![false; graph.edges.len()];
    let mut pending = vec![(root, false)];
    while let Some((edge, is_ready)) = pending.pop() {
        let derivations = &graph.edges[edge].derivations;
        if is_ready {
            phrases[edge] = settle_phrase(graph, derivations, &phrases);
        } else if !derivations.is_empty() && phrases[edge].is_none() {
            if std::mem::replace(&mut is_entered[edge], true) {
                return Err(Unsettled::Cyclic);
            }
            pending.push((edge, true));
            pending.extend(derivations.iter().flat_map(|it| &it.path).map(|&it| (it, false)));
        }
    }
    Ok(phrases)
}

fn settle_phrase<'a>(
    graph: &Graph<'_>,
    derivations: &'a [Derivation],
    inner: &[Option<Settled<'_>>],
) -> Option<Settled<'a>> {
    // The order in which they were found depends on the table, and a tie's productions should not.
    let mut derivations: Vec<_> = derivations.iter().collect();
    derivations.sort_by_key(|it| it.production);
    let score = |derivation: &&Derivation| {
        let totals = derivation.path.iter().filter_map(|&edge| Some(inner[edge]?.total));
        Score::new(graph.grammar, derivation.production, totals)
    };
    let scores: Vec<_> = derivations.iter().map(score).collect();
    let Choice { best, tie } = choose(&scores)?;
    let tie = tie.map(|it| derivations[it].production);
    Some(Settled { best: derivations[best], total: scores[best].total(), tie })
}
