//! What the parsers share: how they look ahead, and how they fail.

use crate::{Analysis, Symbol, Terminal};

/// The limit on the steps of one parse. A short input can need exponentially many empty phrases.
pub const MAX_STEPS: usize = 200_000;

/// A parse that did not accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// The index of the symbol ahead.
    pub position: usize,
    /// Why the parser stopped there.
    pub reason: Reason,
}

/// Why a parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It has no move for the symbol ahead.
    Unexpected,
    /// It has several moves, and no rule for choosing.
    Conflict,
    /// What it should reduce is the right side of no production.
    NoProduction,
    /// It would go on forever without getting past the symbol.
    Loops,
    /// It accepts, but with endlessly many trees, since a phrase derives itself.
    Cyclic,
    /// It used up its budget of steps.
    TooLong,
}

impl Reason {
    pub(super) fn at(self, position: usize) -> Stop {
        Stop { position, reason: self }
    }
}

/// The terminal that a parser sees before the rest of its input.
///
/// A nonterminal stands in for anything it derives, so any terminal that can begin it will do.
pub fn lookahead(analysis: &Analysis, rest: &[Symbol]) -> Terminal {
    let first = rest.iter().find_map(|&symbol| match symbol {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Nonterminal(nonterminal) => analysis.first(nonterminal).iter().next(),
    });
    first.unwrap_or(Terminal::END)
}
