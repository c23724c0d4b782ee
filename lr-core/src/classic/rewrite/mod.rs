//! Rewriting a grammar towards LL(1), keeping its language.

mod factor;
mod recursion;

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use crate::{Analysis, Grammar, GrammarBuilder, Nonterminal, Symbol};

/// The limit on the symbols written. Substitution can multiply a grammar's size with each rule.
const MAX_SYMBOLS: usize = 5_000_000;

/// Why a grammar could not be rewritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RewriteError {
    /// An entry point derives no sentence.
    EmptyLanguage,
    /// The result would be too large.
    TooLarge,
}

impl fmt::Display for RewriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyLanguage => f.write_str("the start symbol derives no sentence"),
            Self::TooLarge => write!(f, "rewriting goes past the limit of {MAX_SYMBOLS} symbols"),
        }
    }
}

impl std::error::Error for RewriteError {}

/// A right side.
type Side = Vec<Symbol>;

/// A grammar being rewritten. Symbols keep their ids, and precedence plays no part.
#[derive(Clone, Debug)]
pub struct Rewriter<'a> {
    original: &'a Grammar,
    analysis: Analysis,
    /// By nonterminal, the original ones first.
    rules: Vec<Rule>,
    names: HashSet<String>,
    /// For a nullable nonterminal, the one that derives all it does but the empty string.
    solids: BTreeMap<Nonterminal, Nonterminal>,
    /// How many more symbols may be written.
    budget: usize,
}

#[derive(Clone, Debug)]
struct Rule {
    name: String,
    /// The original nonterminal that this one was made for.
    root: Nonterminal,
    is_nullable: bool,
    sides: Vec<Side>,
    /// How many names have been tried for nonterminals made for this one.
    offspring: usize,
}

impl<'a> Rewriter<'a> {
    /// Starts from a grammar, less the productions that derive no sentence.
    ///
    /// # Errors
    ///
    /// If that leaves nothing of an entry point.
    pub fn new(grammar: &'a Grammar) -> Result<Self, RewriteError> {
        let analysis = Analysis::new(grammar);
        if !grammar.entries().iter().all(|&entry| analysis.is_productive(entry)) {
            return Err(RewriteError::EmptyLanguage);
        }
        let rule = |root| {
            let sides = grammar.alternatives(root).iter().map(|&id| &grammar.production(id).rhs);
            Rule {
                name: grammar.name(root).to_owned(),
                root,
                is_nullable: analysis.is_nullable(root.into()),
                sides: sides
                    .filter(|it| is_productive(&analysis, it))
                    .map(|it| it.to_vec())
                    .collect(),
                offspring: 0,
            }
        };
        let own = grammar.nonterminal_count() - grammar.entries().len();
        let rules: Vec<_> = grammar.nonterminals().take(own).map(rule).collect();
        let terminals = grammar.terminals().map(|terminal| grammar.name(terminal).to_owned());
        let names = rules.iter().map(|rule| rule.name.clone()).chain(terminals).collect();
        let (solids, budget) = (BTreeMap::new(), MAX_SYMBOLS);
        Ok(Self { original: grammar, analysis, rules, names, solids, budget })
    }

    /// The rewritten grammar. Each new rule's productions follow those of the rule it was made for.
    /// A rule that is of no use any more keeps its nonterminal, but has no productions.
    pub fn finish(self) -> Grammar {
        let whole = Analysis::new(&self.build(|_, _| true));
        let productive = Analysis::new(&self.build(|_, side| is_productive(&whole, side)));
        // What the start symbol never led to is the author's to remove, and so is all that it uses.
        let is_all_used = self.original.nonterminals().all(|it| self.analysis.is_reachable(it));
        self.build(|lhs, side| {
            is_productive(&whole, side) && (!is_all_used || productive.is_reachable(lhs))
        })
    }

    fn build(&self, keep: impl Fn(Nonterminal, &[Symbol]) -> bool) -> Grammar {
        let mut builder = GrammarBuilder::new();
        for terminal in self.original.terminals().skip(1) {
            builder.terminal(self.original.name(terminal));
        }
        let mut order: Vec<_> = self.rules.iter().map(|it| builder.nonterminal(&it.name)).collect();
        order.sort_by_key(|it| self.rules[it.index()].root);
        for lhs in order {
            for side in self.rules[lhs.index()].sides.iter().filter(|side| keep(lhs, side)) {
                builder.production(lhs, side.iter().copied());
            }
        }
        builder.build_with_entries(self.original.entries())
    }

    /// Adds a nonterminal named after another: `A'`, `A''`, `A'''`, and then `A4`.
    fn add(&mut self, parent: Nonterminal, is_nullable: bool) -> Nonterminal {
        let root = self.rules[parent.index()].root;
        let rule = &mut self.rules[root.index()];
        let is_angled = rule.name.starts_with('<') && rule.name.ends_with('>');
        let (stem, close) = rule.name.split_at(rule.name.len() - usize::from(is_angled));
        let name = loop {
            rule.offspring += 1;
            let name = match rule.offspring {
                count @ ..=3 => format!("{stem}{}{close}", "'".repeat(count)),
                count => format!("{stem}{count}{close}"),
            };
            if self.names.insert(name.clone()) {
                break name;
            }
        };
        self.rules.push(Rule { name, root, is_nullable, sides: Vec::new(), offspring: 0 });
        Nonterminal::new(self.rules.len() - 1)
    }

    /// Two strings in a row, paid for from the budget.
    fn join(&mut self, left: &[Symbol], right: &[Symbol]) -> Result<Side, RewriteError> {
        let cost = left.len() + right.len() + 1;
        self.budget = self.budget.checked_sub(cost).ok_or(RewriteError::TooLarge)?;
        Ok([left, right].concat())
    }

    /// Sets a nonterminal's right sides, each once.
    fn define(&mut self, nonterminal: Nonterminal, mut sides: Vec<Side>) {
        let mut seen = HashSet::new();
        sides.retain(|side| seen.insert(side.clone()));
        self.rules[nonterminal.index()].sides = sides;
    }

    fn sides(&self, nonterminal: Nonterminal) -> &[Side] {
        &self.rules[nonterminal.index()].sides
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|it| self.rules[it.index()].is_nullable)
    }

    fn is_all_nullable(&self, side: &[Symbol]) -> bool {
        side.iter().all(|&symbol| self.is_nullable(symbol))
    }
}

fn is_productive(analysis: &Analysis, side: &[Symbol]) -> bool {
    side.iter().filter_map(|symbol| symbol.nonterminal()).all(|it| analysis.is_productive(it))
}
