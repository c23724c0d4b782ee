//! The automaton of viable prefixes, by five constructions.
//!
//! Each begins with the LR(0) states. LR(0), SLR(1) and LALR(1) then differ only in the lookaheads
//! they give to reductions, while IELR(1) and canonical LR(1) also split states.

mod lalr;
mod lr0;

use std::fmt;

use crate::{
    Analysis, Grammar, Item, Nonterminal, ProductionId, StateId, Symbol, Terminal, TerminalSet,
};

/// A way to build LR tables. Each accepts every grammar that those before it accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Reduces whatever comes next.
    Lr0,
    /// Reduces when the next token is in FOLLOW of the rule.
    Slr,
    /// Has the LR(0) states, with the lookaheads of merged LR(1) states.
    #[default]
    Lalr,
}

impl Algorithm {
    /// Every algorithm, from the weakest.
    pub const ALL: &[Self] = &[Self::Lr0, Self::Slr, Self::Lalr];

    /// The name by which users select it, such as `lalr`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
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
        })
    }
}

/// An automaton grew past a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// It has more states than this.
    States(usize),
    /// It has more transitions than this.
    Transitions(usize),
}

impl TooLarge {
    const MAX_STATES: usize = 100_000;
    const MAX_TRANSITIONS: usize = 4_000_000;

    /// Fails if an automaton of this size is past a limit.
    fn check(states: usize, transitions: usize) -> Result<(), Self> {
        if states > Self::MAX_STATES {
            Err(Self::States(Self::MAX_STATES))
        } else if transitions > Self::MAX_TRANSITIONS {
            Err(Self::Transitions(Self::MAX_TRANSITIONS))
        } else {
            Ok(())
        }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = match self {
            Self::States(limit) => (limit, "states"),
            Self::Transitions(limit) => (limit, "transitions"),
        };
        write!(f, "the automaton grows past the limit of {limit} {unit}")
    }
}

impl std::error::Error for TooLarge {}

/// A complete item of a state, and the tokens on which it is reduced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The production that is complete.
    pub production: ProductionId,
    /// The tokens that may follow it here.
    pub lookahead: TerminalSet,
}

/// One state of an [`Automaton`]. Each list is sorted by its ids.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The state of the LR(0) automaton with the same kernel. States split from one share it.
    pub core: StateId,
    /// The items that the rest follow from by closure.
    pub kernel: Box<[Item]>,
    /// The transitions on terminals.
    pub shifts: Box<[(Terminal, StateId)]>,
    /// The transitions on nonterminals.
    pub gotos: Box<[(Nonterminal, StateId)]>,
    /// The complete items, apart from an augmented one.
    pub reductions: Box<[Reduction]>,
    /// Whether the state holds `S' -> S •`, and so accepts at the end of the input.
    pub accepts: bool,
}

impl State {
    /// The state that the terminal leads to.
    #[inline(always)]
    pub fn shift(&self, terminal: Terminal) -> Option<StateId> {
        let at = find(&self.shifts, terminal.index(), |shift| shift.0.index())?;
        Some(self.shifts[at].1)
    }

    /// The state that the nonterminal leads to.
    #[inline(always)]
    pub fn goto(&self, nonterminal: Nonterminal) -> Option<StateId> {
        Some(self.gotos[self.goto_index(nonterminal)?].1)
    }

    /// The state that the symbol leads to.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => self.shift(terminal),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The shifts and then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(on, to)| (Symbol::Terminal(on), to));
        shifts.chain(self.gotos.iter().map(|&(on, to)| (Symbol::Nonterminal(on), to)))
    }

    /// The symbol by which every path enters the state. A start state has none.
    pub fn accessing_symbol(&self, grammar: &Grammar) -> Option<Symbol> {
        let item = self.kernel[0];
        (grammar.dot(item) > 0).then(|| grammar.next_symbol(item.retreat()))?
    }

    /// All the state's items: the kernel, then the others in the order that closure adds them.
    pub fn closure(&self, grammar: &Grammar) -> Vec<Item> {
        lr0::Closure::new(grammar).of(&self.kernel).to_vec()
    }

    /// The position of a nonterminal in [`gotos`](Self::gotos).
    pub(crate) fn goto_index(&self, nonterminal: Nonterminal) -> Option<usize> {
        find(&self.gotos, nonterminal.index(), |goto| goto.0.index())
    }
}

/// Binary search by key. Unoptimised, this is several times as fast as the standard one.
#[inline(always)]
fn find<T>(sorted: &[T], key: usize, key_of: impl Fn(&T) -> usize) -> Option<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = key_of(&sorted[middle]);
        if found == key {
            return Some(middle);
        } else if found < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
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
        match algorithm {
            Algorithm::Lr0 => {
                let mut any = grammar.empty_set();
                grammar.terminals().for_each(|terminal| _ = any.insert(terminal));
                set_lookaheads(&mut states, |_| &any);
            }
            Algorithm::Slr => {
                set_lookaheads(&mut states, |id| analysis.follow(grammar.production(id).lhs));
            }
            Algorithm::Lalr => lalr::add_lookaheads(grammar, &analysis, &mut states),
        }
        Ok(Self { algorithm, states })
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
}

fn set_lookaheads<'a>(states: &mut [State], of: impl Fn(ProductionId) -> &'a TerminalSet) {
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.union_with(of(reduction.production));
    }
}
