//! The reference parser for a table with forks.

use super::forest::{Ambiguity, Unsettled, Winner};
use super::graph::{Ahead, Budget, Exhausted, Graph};
use crate::{Grammar, Nonterminal, ParseTable, ProductionId, StateId, Terminal};

/// A generalised LR parser in the middle of a parse. It takes every action of a fork, and follows
/// each reading until it dies or meets another.
///
/// ```
/// use lr_core::{Algorithm, ForkingInterpreter, GrammarBuilder, ParseFailure, ParseTable};
///
/// let mut builder = GrammarBuilder::new();
/// let sum = builder.nonterminal("Sum");
/// let (plus, n) = (builder.terminal("+"), builder.terminal("n"));
/// let add = builder.production(sum, [sum.into(), plus.into(), sum.into()]);
/// let one = builder.production(sum, [n.into()]);
/// builder.fork_everywhere();
/// let grammar = builder.build(sum);
///
/// let table = ParseTable::new(&grammar, Algorithm::Lalr)?;
/// let parse = |tokens| ForkingInterpreter::new(&grammar, &table, 0).parse(tokens);
/// let tokens = [n, plus, n, plus, n];
/// assert_eq!(parse(&tokens[..3]), Ok(vec![one, one, add]));
/// assert!(matches!(parse(&tokens), Err(ParseFailure::Ambiguous(_))));
/// # Ok::<(), lr_core::TooLarge>(())
/// ```
#[derive(Clone, Debug)]
pub struct ForkingInterpreter<'a> {
    graph: Graph<'a>,
}

/// Why a [`ForkingInterpreter`] failed. A number is the index of the token ahead.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseFailure {
    /// No reading can take the token.
    Unexpected(usize),
    /// A phrase of the best tree has a derivation that `#[prefer]` does not rule out.
    Ambiguous(Ambiguity),
    /// The input has endlessly many trees, since a phrase of it derives itself.
    Cyclic,
    /// The parse has used up its [steps](ForkingInterpreter::STEPS).
    TooManyReadings(usize),
}

impl<'a> ForkingInterpreter<'a> {
    /// The steps that a parse may take, besides [those for its tokens](Self::STEPS_PER_TOKEN). A
    /// step is an action, or one symbol of a reduction, or one node of the tree.
    pub const STEPS: usize = 1_000_000;

    /// The steps that each token adds.
    pub const STEPS_PER_TOKEN: usize = 256;

    /// A parser at the start of the entry point with this index.
    pub fn new(grammar: &'a Grammar, table: &'a ParseTable, entry: usize) -> Self {
        Self { graph: Graph::new(grammar, table, entry, Budget(Self::STEPS)) }
    }

    /// The states on top of the readings that live, in order and each once.
    pub fn states(&self) -> Vec<StateId> {
        let mut states: Vec<_> = self.graph.tops.iter().map(|&it| self.graph.state(it)).collect();
        states.sort();
        states.dedup();
        states
    }

    /// Shifts a token in every reading that can, after the reductions that it calls for.
    ///
    /// # Errors
    ///
    /// If none can, or the steps are used up. Then no reading is left.
    pub fn take(&mut self, token: Terminal) -> Result<(), ParseFailure> {
        self.advance(Ahead::Symbol(token.into(), token))
    }

    /// The same for a whole phrase, as if it had been parsed and began with `first`.
    pub(crate) fn take_phrase(
        &mut self,
        phrase: Nonterminal,
        first: Terminal,
    ) -> Result<(), ParseFailure> {
        self.advance(Ahead::Symbol(phrase.into(), first))
    }

    /// Whether some reading can take the token next. [`Terminal::END`] asks whether one accepts.
    pub fn expects(&self, token: Terminal) -> bool {
        let ahead = match token {
            Terminal::END => Ahead::End,
            _ => Ahead::Symbol(token.into(), token),
        };
        self.clone().advance(ahead).is_ok()
    }

    /// Parses tokens up to their end or to [`Terminal::END`], and returns the productions of the
    /// tree that wins, in the order in which a parser with one stack would reduce them.
    ///
    /// # Errors
    ///
    /// If the tokens have no tree or no one best tree, or the steps are used up.
    pub fn parse(mut self, tokens: &[Terminal]) -> Result<Vec<ProductionId>, ParseFailure> {
        for &token in tokens.iter().take_while(|&&token| token != Terminal::END) {
            self.take(token)?;
        }
        self.advance(Ahead::End)?;

        let winner = Winner::of(&self.graph).map_err(|unsettled| match unsettled {
            Unsettled::Cyclic => ParseFailure::Cyclic,
            Unsettled::Exhausted => ParseFailure::TooManyReadings(self.graph.position),
        })?;
        match winner.ambiguity {
            Some(ambiguity) => Err(ParseFailure::Ambiguous(ambiguity)),
            None => Ok(winner.nodes.into_iter().filter_map(|node| node.production).collect()),
        }
    }

    fn advance(&mut self, ahead: Ahead) -> Result<(), ParseFailure> {
        let position = self.graph.position;
        self.graph.budget.0 += Self::STEPS_PER_TOKEN;
        match self.graph.advance(ahead, &mut |_, _| {}) {
            Ok(true) => Ok(()),
            Ok(false) => Err(ParseFailure::Unexpected(position)),
            Err(Exhausted) => Err(ParseFailure::TooManyReadings(position)),
        }
    }
}
