//! A fix as data: what to change in the source, by the ids of the grammar that was checked.
//!
//! A front end turns each change into edits of its own notation.

use crate::{Algorithm, Associativity, Decision, Grammar, Nonterminal, ProductionId, Terminal};

/// One step of a [`Fix`](super::Fix).
///
/// A production stands for the written alternative that it comes from, and an instance of a
/// template for the template. A level is the [`Precedence::level`](crate::Precedence::level) of a
/// statement that the grammar has before the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Build the table by this algorithm.
    UseAlgorithm(Algorithm),
    /// Put the rule's alternatives in place of each use of it.
    Inline(Nonterminal),
    /// Remove the alternative.
    RemoveAlternative(ProductionId),
    /// Add a precedence statement. Several for one position stand in the order of their changes.
    DeclareLevel {
        /// The level whose statement it goes just before, or `None` if it goes after them all.
        before: Option<u32>,
        /// What decides within it.
        associativity: Associativity,
        /// What it lists.
        names: Vec<LevelName>,
    },
    /// Add tokens that have no level to the statement of one.
    JoinLevel {
        /// The level.
        level: u32,
        /// The tokens.
        tokens: Vec<Terminal>,
    },
    /// Give an associativity to a level that was declared without one.
    SetAssociativity {
        /// The level.
        level: u32,
        /// What is to decide within it.
        associativity: Associativity,
    },
    /// Give an alternative a `#[prec]`, in place of any that it has.
    SetPrecedence {
        /// The alternative.
        production: ProductionId,
        /// What the `#[prec]` names.
        name: LevelName,
    },
    /// Give an alternative a `#[shift]`, a `#[reduce]` or a `#[fork]`, beside any that it has.
    AddDirective {
        /// The alternative.
        production: ProductionId,
        /// Which of the three.
        decision: Decision,
        /// The tokens to list. If there are none, it has no list.
        tokens: Vec<Terminal>,
    },
    /// Repeat a new rule in place of a repetition's element, wherever that repetition is written.
    /// The rule's one alternative is the element with a directive, which a repetition cannot carry.
    ExtractElement {
        /// The repetition.
        list: Nonterminal,
        /// The name of the new rule.
        name: String,
        /// What the directive decides.
        decision: Decision,
        /// The tokens that it lists. If there are none, it has no list.
        tokens: Vec<Terminal>,
    },
    /// Write a repetition as `element*`, wherever it is written, so that no element is empty.
    ReplaceRepetition {
        /// The repetition.
        list: Nonterminal,
        /// What to repeat, as it is to be written: `"x"`, or `(A B | C)`.
        element: String,
    },
}

/// What a precedence statement lists, and a `#[prec]` names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LevelName {
    /// A token.
    Token(Terminal),
    /// A name that only stands for a level.
    Word(String),
}

impl LevelName {
    /// The name as it is written.
    pub fn show<'a>(&'a self, grammar: &'a Grammar) -> &'a str {
        match self {
            Self::Token(token) => grammar.name(*token),
            Self::Word(word) => word,
        }
    }
}
