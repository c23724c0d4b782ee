//! Messages given by example: checking the examples, and packing the situations that they claim.
//!
//! A *situation* is an LR(0) kernel and a refused token. It does not depend on how the algorithm
//! splits states, so a message holds under all of them. Where a fork is open, an example claims the
//! situation of each reading.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Lists, Writer};
use crate::{
    Analysis, ForkingInterpreter, Grammar, Nonterminal, ParseTable, StateId, Symbol, Terminal,
};

/// A mistake, shown from the start of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The symbols before it.
    pub prefix: Vec<Symbol>,
    /// The token refused, or `None` for any.
    pub refused: Option<Terminal>,
}

/// What is wrong with an [`Example`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It fails already at this symbol of its prefix.
    FailsEarly(usize),
    /// Its last symbol is not refused.
    DoesNotFail,
    /// The example with this index claims the same situation.
    Repeats(usize),
}

/// The situations that have a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanations {
    /// By state: pairs of a terminal and the index of an example. The number of terminals stands
    /// for any token.
    claims: Lists,
    /// By state: the productions that are complete in it, whatever the lookahead.
    reductions: Lists,
}

impl Explanations {
    /// Runs the examples on a table, which must halt on every input.
    ///
    /// # Errors
    ///
    /// The index and the flaw of each example that has one.
    pub fn new(
        grammar: &Grammar,
        table: &ParseTable,
        examples: &[Example],
    ) -> Result<Self, Vec<(usize, Flaw)>> {
        let (analysis, states) = (Analysis::new(grammar), table.automaton().states());
        let cores = states.iter().map(|state| state.core.index() + 1).max().unwrap_or(0);
        let mut by_core = vec![Vec::<u32>::new(); cores];
        let mut flaws = Vec::new();
        for (index, example) in examples.iter().enumerate() {
            let token = example.refused.map_or(grammar.terminal_count(), Terminal::index) as u32;
            let claimed = fail(grammar, &analysis, table, example).and_then(|failed| {
                let cores: BTreeSet<_> =
                    failed.iter().map(|state| states[state.index()].core.index()).collect();
                let mut earlier = cores.iter().flat_map(|&core| by_core[core].chunks(2));
                if let Some(claim) = earlier.find(|claim| claim[0] == token) {
                    return Err(Flaw::Repeats(claim[1] as usize));
                }
                for core in cores {
                    by_core[core].extend([token, index as u32]);
                }
                Ok(())
            });
            flaws.extend(claimed.err().map(|flaw| (index, flaw)));
        }
        if !flaws.is_empty() {
            return Err(flaws);
        }

        let (mut claims, mut reductions) = (Vec::new(), Vec::new());
        for state in states {
            claims.push(by_core[state.core.index()].clone());
            reductions
                .push(state.reductions.iter().map(|it| it.production.index() as u32).collect());
        }
        Ok(Self { claims: Lists::new(&claims), reductions: Lists::new(&reductions) })
    }

    /// The situations as the runtime reads them.
    pub fn to_bytes(&self) -> Vec<u8> {
        Writer::default().lists(&self.claims).lists(&self.reductions).finish()
    }
}

/// The states in which an example fails, from the first entry point where it does so as it should.
/// Its flaw is that from the entry point where it gets furthest.
fn fail(
    grammar: &Grammar,
    analysis: &Analysis,
    table: &ParseTable,
    example: &Example,
) -> Result<Vec<StateId>, Flaw> {
    let mut furthest = 0;
    for entry in 0..grammar.entries().len() {
        let mut parser = ForkingInterpreter::new(grammar, table, entry);
        let taken = (example.prefix.iter())
            .take_while(|&&symbol| match symbol {
                Symbol::Terminal(terminal) => parser.take(terminal).is_ok(),
                Symbol::Nonterminal(phrase) => take_phrase(&mut parser, analysis, phrase),
            })
            .count();
        let mut tokens = grammar.terminals().filter(|&token| match example.refused {
            Some(refused) => token == refused,
            None => Some(token) != grammar.error_terminal(),
        });
        if taken == example.prefix.len() && tokens.any(|token| !parser.expects(token)) {
            return Ok(parser.states());
        }
        furthest = furthest.max(taken);
    }
    Err(if furthest < example.prefix.len() {
        Flaw::FailsEarly(furthest)
    } else {
        Flaw::DoesNotFail
    })
}

/// Takes a phrase, after the reductions that one of its first tokens calls for if it needs them.
/// That is the first token which leaves the most readings.
fn take_phrase(
    parser: &mut ForkingInterpreter<'_>,
    analysis: &Analysis,
    phrase: Nonterminal,
) -> bool {
    let first = analysis.first(phrase);
    let tokens = first.iter().chain(first.is_empty().then_some(Terminal::END));
    let outcomes = tokens.filter_map(|token| {
        let mut next = parser.clone();
        next.take_phrase(phrase, token).ok().map(|()| next)
    });
    outcomes.min_by_key(|next| Reverse(next.states().len())).map(|next| *parser = next).is_some()
}
