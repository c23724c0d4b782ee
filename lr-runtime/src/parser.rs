//! The public face of every generated parser.

use crate::error::Error;
use crate::grammar::Start;
use crate::input::Input;
use crate::stack::Settings;

const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// A parser for one entry point of the grammar `G`.
///
/// `Calc.parser()` makes one for the start rule, and `Calc.type_expr_parser()` for `pub TypeExpr`.
/// `G` is the struct itself if it has no fields, and a `&mut` to it otherwise. `ENTRY` counts the
/// `pub` rules from 0.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Parser<G, const ENTRY: usize = 0> {
    grammar: G,
    settings: Settings,
}

impl<G, const ENTRY: usize> Parser<G, ENTRY> {
    #[doc(hidden)]
    #[inline]
    pub const fn new(grammar: G) -> Self {
        Self { grammar, settings: Settings { entry: ENTRY, max_depth: DEFAULT_MAX_DEPTH } }
    }

    /// The same parser with another limit on the symbols that its stack holds at once.
    ///
    /// The default is 1,000,000. The stack is on the heap, so the parser itself needs no limit,
    /// but code that walks or drops a tree by recursion does.
    #[inline]
    pub const fn max_depth(mut self, limit: usize) -> Self {
        self.settings.max_depth = limit;
        self
    }

    /// Parses the whole input and returns the value of the rule.
    ///
    /// # Errors
    ///
    /// At the first syntax error or failed action. The values made so far are dropped.
    #[inline]
    pub fn parse<'input>(
        &mut self,
        input: impl Input<'input, G>,
    ) -> Result<G::Value, Error<G::Error>>
    where
        G: Start<'input, ENTRY>,
    {
        let mut values = G::NO_VALUES;
        input.parse(&mut self.grammar, &mut values, self.settings)?;
        Ok(G::finish(&mut values))
    }
}
