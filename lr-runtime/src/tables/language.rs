//! A grammar's tables together, and the words in which a parser speaks of its symbols.

use super::{Fields, Ints, Lexicon, Lists, State, Table};

/// What it takes to recognise a language and to say why some input is not in it.
pub struct Language {
    /// The parse table.
    pub table: Table,
    /// The built-in lexer, unless the user brings one.
    pub lexicon: Option<&'static Lexicon>,
    /// By terminal: its name in messages.
    pub token_names: &'static [&'static str],
    /// The terminal `error`, if the grammar has it.
    pub error_terminal: Option<usize>,
    /// The labels of rules, if any has one.
    pub labels: Option<&'static Labels>,
    /// The `explain` statements, if there are any.
    pub explanations: Option<&'static Explanations>,
}

impl Language {
    /// The built-in lexer of a grammar that reads text.
    #[inline(always)]
    pub(crate) fn lexer(&self) -> &'static Lexicon {
        self.lexicon.expect("a grammar that reads text has a lexer")
    }

    /// Whether its lexer has modes, layout, inserted tokens or a state for its scanners.
    #[inline(always)]
    pub(crate) fn has_context(&self) -> bool {
        match self.lexicon {
            Some(lexicon) => lexicon.has_context(),
            None => false,
        }
    }

    /// Whether a terminal is one of those of layout.
    #[inline(always)]
    pub(crate) fn is_layout(&self, terminal: usize) -> bool {
        matches!(self.lexicon, Some(lexicon) if lexicon.context.is_layout(terminal))
    }

    /// The name of a terminal, or of input that is no token.
    pub(crate) fn token_name(&self, terminal: usize) -> &'static str {
        self.token_names.get(self.table.terminal(terminal)).unwrap_or(&"invalid input")
    }
}

/// The rules that have a `#[label]`. See `lr_core::pack::Labels`.
pub struct Labels {
    pub(crate) names: &'static [&'static str],
    by_state: Lists,
    by_terminal: Lists,
    extensions: Lists,
    rules: Ints,
    dots: Ints,
}

impl Labels {
    /// Reads what `lr-core` wrote of the rules with these labels.
    pub const fn read(bytes: &'static [u8], names: &'static [&'static str]) -> Self {
        let mut fields = Fields(bytes);
        Self {
            names,
            by_state: fields.lists(),
            by_terminal: fields.lists(),
            extensions: fields.lists(),
            rules: fields.ints(),
            dots: fields.ints(),
        }
    }

    /// The label of a nonterminal that is reduced before a terminal, unless that lengthens it.
    pub(crate) fn ended(&self, nonterminal: usize, terminal: usize) -> Option<usize> {
        let label = (0..self.rules.len()).find(|&label| self.rules.get(label) == nonterminal);
        label.filter(|&label| self.extensions.get(label).all(|it| it != terminal))
    }

    /// How many symbols the longest alternative that is under way in a state has so far.
    pub(crate) fn dot(&self, state: State) -> usize {
        self.dots.get(state as usize)
    }

    /// The outermost labelled rules that begin in a state with a terminal.
    pub(crate) fn begun(&self, state: State, terminal: usize) -> impl Iterator<Item = usize> {
        let labels = self.by_state.get(state as usize);
        labels.filter(move |&label| self.by_terminal.get(terminal).any(|it| it == label))
    }
}

/// A grammar's `explain` statements. See `lr_core::pack::Explanations`.
pub struct Explanations {
    messages: &'static [&'static str],
    claims: Lists,
    reductions: Lists,
    /// Finds the message that fits. It is a pointer, so that only a grammar with such statements
    /// links the search.
    pub(crate) search: Search,
}

type Search = fn(&Explanations, Table, &Mistake<'_>) -> Option<&'static str>;

/// A refused token and the stack before it.
pub struct Mistake<'a> {
    pub(crate) below: &'a [State],
    pub(crate) top: State,
    pub(crate) terminal: usize,
    /// How many states may be looked at, from the top.
    pub(crate) reach: usize,
}

impl Explanations {
    /// Reads what `lr-core` wrote of the examples with these messages.
    pub const fn read(
        bytes: &'static [u8],
        messages: &'static [&'static str],
        search: Search,
    ) -> Self {
        let mut fields = Fields(bytes);
        Self { messages, claims: fields.lists(), reductions: fields.lists(), search }
    }

    /// The terminals whose refusal in a state has a message. The number of terminals stands for any.
    pub(crate) fn claims(&self, state: State) -> impl Iterator<Item = (usize, &'static str)> {
        let mut numbers = self.claims.get(state as usize);
        core::iter::from_fn(move || Some((numbers.next()?, self.messages[numbers.next()?])))
    }

    /// The productions that are complete in a state, whatever the lookahead.
    pub(crate) fn reductions(&self, state: State) -> impl Iterator<Item = usize> {
        self.reductions.get(state as usize)
    }
}
