//! The automaton of viable prefixes, by five constructions.
//!
//! Each begins with the LR(0) states. LR(0), SLR(1) and LALR(1) then differ only in the lookaheads
//! they give to reductions, while IELR(1) and canonical LR(1) also split states.

mod flow;
mod ielr;
mod lalr;
mod limit;
mod lr0;
mod lr1;
mod reachable;
mod state;

use std::fmt;

pub use limit::TooLarge;
pub(crate) use reachable::retain_reachable;
pub(crate) use state::contested;
pub use state::{Reduction, State};

use self::flow::Flow;
use self::limit::Budget;
use crate::{Analysis, Grammar, Item, ProductionId, StateId, Terminal, TerminalSet};

/// A way to build LR tables. Each accepts every grammar that those before it accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Reduces whatever comes next.
    Lr0,
    /// Reduces when the next token is in FOLLOW of the rule.
    Slr,
    /// Has the LR(0) states, with the lookaheads of merged LR(1) states.
    Lalr,
    /// Behaves as canonical LR(1) does, with the LALR(1) states and as few more as that takes.
    #[default]
    Ielr,
    /// Knuth's canonical LR(1), which merges no states and so may have very many.
    Lr1,
}

impl Algorithm {
    /// Every algorithm, from the weakest.
    pub const ALL: &[Self] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The name by which users select it, such as `lalr`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }

    /// The algorithm with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }
}

/// Shows the name that textbooks use, such as `LALR(1)`.
impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "LR(1)",
        })
    }
}

/// States, transitions and lookaheads, before any conflict is looked at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(crate) algorithm: Algorithm,
    pub(crate) states: Box<[State]>,
}

impl Automaton {
    /// Builds a grammar's automaton.
    ///
    /// # Errors
    ///
    /// If it grows too large, as that of a small grammar can.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, TooLarge> {
        let analysis = Analysis::new(grammar);
        let mut states = lr0::states(grammar)?;
        let flow = |cores: &[State]| Flow::new(grammar, &analysis, cores);
        match algorithm {
            Algorithm::Lr0 => {
                let mut any = grammar.empty_set();
                grammar.terminals().for_each(|terminal| _ = any.insert(terminal));
                set_lookaheads(&mut states, |_| &any);
            }
            Algorithm::Slr => {
                set_lookaheads(&mut states, |id| analysis.follow(grammar.production(id).lhs));
            }
            Algorithm::Lalr => lalr::set_lookaheads(&flow(&states), &mut states),
            Algorithm::Ielr => states = ielr::states(&flow(&states), states)?,
            Algorithm::Lr1 => states = lr1::states(&flow(&states), &states, Budget::new(grammar))?,
        }
        Ok(Self { algorithm, states })
    }

    /// Leaves each state only the lookaheads of the paths whose every shift `is_taken`. The
    /// algorithm must be one whose items have lookaheads.
    pub(crate) fn restrict_lookaheads(
        &mut self,
        grammar: &Grammar,
        is_taken: impl Fn(StateId, Terminal) -> bool,
    ) {
        let Ok(cores) = lr0::states(grammar) else { return };
        let reachable = reachable::reachable(&self.states, grammar.entries().len(), &is_taken);
        let entered_by: Vec<_> =
            self.states.iter().map(|it| it.accessing_symbol(grammar)?.terminal()).collect();
        let flow = Flow::new(grammar, &Analysis::new(grammar), &cores);
        lalr::set_lookaheads_along(&flow, &mut self.states, |from, target| {
            reachable[from]
                && entered_by[target.index()].is_none_or(|it| is_taken(StateId::new(from), it))
        });
    }

    /// The algorithm that built it.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// Every state, by id.
    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// The id of every state.
    pub fn state_ids(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// The state with this id.
    #[inline(always)]
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    /// A state's items, in the order of [`State::closure`], each with the tokens that may follow
    /// its production there. It is `None` under LR(0) and SLR(1), whose items have no lookaheads.
    pub fn item_lookaheads(
        &self,
        grammar: &Grammar,
        analysis: &Analysis,
        id: StateId,
    ) -> Option<Vec<(Item, TerminalSet)>> {
        (self.algorithm >= Algorithm::Lalr).then(|| flow::items(grammar, analysis, self.state(id)))
    }
}

fn set_lookaheads<'a>(states: &mut [State], of: impl Fn(ProductionId) -> &'a TerminalSet) {
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.union_with(of(reduction.production));
    }
}
