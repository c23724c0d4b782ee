//! The real runtime on a grammar that is made at run time.

use std::cell::Cell;
use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use lr_core::check::{Effort, Options, check};
use lr_core::lexer::{Lexer, Spec};
use lr_core::{Algorithm, Grammar, ParseTable, ProductionId, Symbol, Terminal};
use lr_testkit::{leak, random_forking_grammar, random_grammar, show};
use rightmost::__private::{
    ErrorTraits, External, Items, Itself, Language, Outline, Semantics, Shape, SpanStack, Start,
    Syntax,
};
use rightmost::{Parser, Span};

type Tables = (&'static Language, &'static Outline, &'static Items);

thread_local! {
    /// The traits have no `self` to carry tables, so those of the latest grammar are kept here.
    static LATEST: Cell<Option<Tables>> = const { Cell::new(None) };
    /// The terminal that a repair must not insert.
    pub(crate) static NEEDED: Cell<Option<Terminal>> = const { Cell::new(None) };
    static FAILING: Cell<Option<ProductionId>> = const { Cell::new(None) };
}

/// A grammar whose tokens are terminals. Its values are its symbols, which shows any that strays.
pub(crate) struct Dynamic {
    pub(crate) grammar: Grammar,
    pub(crate) table: ParseTable,
    /// The production whose action fails, unless it has one symbol.
    pub(crate) failing: Option<ProductionId>,
    is_fused: bool,
}

/// How the runtime goes about a grammar. None of it may show in a result.
#[derive(Clone, Copy, Default)]
pub(crate) struct Variant {
    /// Whether it reads a token before every reduction, as it does with the built-in lexer.
    pub(crate) reads_ahead: bool,
    /// Whether the table leaves out productions of one symbol. Their symbols are then not checked.
    pub(crate) is_fused: bool,
}

impl Dynamic {
    /// A random grammar that the macro would take, under a random algorithm.
    pub(crate) fn random(rng: &mut Rng, with_error: bool) -> Self {
        loop {
            let shape =
                lr_testkit::Shape { precedence: rng.bool(), entries: false, end: rng.u8(..) < 32 };
            let grammar = random_grammar(rng, shape);
            if let Some(dynamic) = Self::complete(rng, grammar, with_error) {
                return dynamic;
            }
        }
    }

    /// The same, of a grammar whose table forks.
    pub(crate) fn random_forking(
        rng: &mut Rng,
        shape: lr_testkit::Shape,
        with_error: bool,
    ) -> Self {
        loop {
            let prefers = rng.bool();
            let grammar = random_forking_grammar(rng, shape, prefers);
            if let Some(mut dynamic) = Self::complete(rng, grammar, with_error)
                && !dynamic.table.forks().is_empty()
            {
                dynamic.install(Variant { reads_ahead: rng.bool(), is_fused: false });
                return dynamic;
            }
        }
    }

    fn complete(rng: &mut Rng, mut grammar: Grammar, with_error: bool) -> Option<Self> {
        if with_error {
            let host = grammar.name(rng.choice(grammar.entries()).copied().unwrap());
            let rule = rng.choice(["error", "error a", "a error b", "S error", "error $end"]);
            grammar =
                lr_testkit::grammar(&format!("{}\n{host} -> {}", show(&grammar), rule.unwrap()));
        }
        Self::new(grammar, *rng.choice(Algorithm::ALL).unwrap())
    }

    /// Conflicts are let through, but not a table that may never halt.
    pub(crate) fn new(grammar: Grammar, algorithm: Algorithm) -> Option<Self> {
        let table = ParseTable::new(&grammar, algorithm).unwrap();
        let mut options = Options::default();
        (options.algorithm, options.effort) = (algorithm, Effort::None);
        options.expected = Some(table.conflict_counts());
        if check(&grammar, None, &options).has_errors() {
            return None;
        }

        let mut dynamic = Self { grammar, table, failing: None, is_fused: false };
        dynamic.install(Variant::default());
        Some(dynamic)
    }

    /// Makes the tables that parsers on this thread use from now on.
    pub(crate) fn install(&mut self, Variant { reads_ahead, is_fused }: Variant) {
        let Self { grammar, table, .. } = &*self;
        let names = grammar.terminals().map(|terminal| &*grammar.name(terminal).to_owned().leak());
        let no_rules = Spec { rules: Vec::new(), skip_whitespace: true };
        let language = Language {
            table: leak::table(grammar, table, |id| is_fused && self.passes_on(id)),
            lexicon: reads_ahead.then(|| leak::lexicon(&Lexer::new(&no_rules).unwrap(), 1, &[])),
            token_names: names.collect::<Vec<_>>().leak(),
            error_terminal: grammar.error_terminal().map(Terminal::index),
            labels: None,
            explanations: None,
        };
        LATEST.set(Some((
            leak::forever(language),
            leak::outline(grammar),
            leak::items(grammar, table),
        )));
        FAILING.set(self.failing);
        self.is_fused = is_fused;
    }

    fn passes_on(&self, production: ProductionId) -> bool {
        matches!(*self.grammar.production(production).rhs, [only] if only != Terminal::END.into())
    }

    pub(crate) fn parser(&self) -> Parser<&Self> {
        Parser::new(self)
    }
}

/// The symbols that have a value, each with a hash of its tree, the productions reduced so far, and
/// the tokens of an open fork.
pub(crate) struct Values(Vec<(Option<Symbol>, u64)>, Vec<ProductionId>, VecDeque<Option<Terminal>>);

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Syntax for &Dynamic {
    type Lexer = External;

    fn language() -> &'static Language {
        LATEST.get().unwrap().0
    }

    fn outline() -> &'static Outline {
        LATEST.get().unwrap().1
    }

    fn items() -> &'static Items {
        LATEST.get().unwrap().2
    }
}

impl Semantics<'_> for &Dynamic {
    type Token = Terminal;
    type Error = &'static str;
    type Values = Values;

    const NO_VALUES: Values = Values(Vec::new(), Vec::new(), VecDeque::new());
    const NEEDS_SPANS: bool = true;

    fn terminal(token: &Terminal) -> usize {
        token.index()
    }

    fn shift(
        &mut self,
        values: &mut Values,
        _: usize,
        token: Terminal,
        span: Span,
    ) -> Result<(), &'static str> {
        values.0.push(((!self.is_fused).then_some(token.into()), hash(span)));
        Ok(())
    }

    fn reduce(
        &mut self,
        values: &mut Values,
        spans: &mut SpanStack,
        production: usize,
    ) -> Result<Option<Shape>, &'static str> {
        let id = ProductionId::new(production);
        let production = self.grammar.production(id);
        if self.failing == Some(id) && !self.passes_on(id) {
            return Err("failed");
        }
        let mut children = Vec::new();
        for &symbol in production.rhs.iter().rev().filter(|&&it| it != Terminal::END.into()) {
            let (found, digest) = values.0.pop().unwrap();
            assert!(self.is_fused || found == Some(symbol));
            children.push(digest);
        }
        let digest = match self.passes_on(id) {
            true => children[0],
            false => hash((id, children, spans.span(production.rhs.len(), 0))),
        };
        values.0.push(((!self.is_fused).then_some(production.lhs.into()), digest));
        values.1.push(id);
        Ok(None)
    }

    fn can_fail(production: usize) -> bool {
        FAILING.get() == Some(ProductionId::new(production))
    }

    fn error_traits() -> ErrorTraits<&'static str> {
        ErrorTraits { eraser: Itself(std::marker::PhantomData).eraser(), ..ErrorTraits::NONE }
    }

    fn can_be_missing(terminal: usize) -> bool {
        NEEDED.get() != Some(Terminal::new(terminal))
    }

    fn shift_missing(&mut self, values: &mut Values, terminal: usize, span: Span) {
        assert!(Self::can_be_missing(terminal));
        self.shift(values, terminal, Terminal::new(terminal), span).unwrap();
    }

    fn discard(values: &mut Values, column: usize) {
        if column != Terminal::END.index()
            && let (Some(symbol), _) = values.0.pop().unwrap()
            && Some(column) != Self::language().error_terminal
        {
            let top = match symbol {
                Symbol::Terminal(terminal) => terminal.index(),
                Symbol::Nonterminal(rule) => Self::language().table.terminals() + 1 + rule.index(),
            };
            assert_eq!(top, column);
        }
    }

    fn held(values: &mut Values) -> Option<&mut VecDeque<Option<Terminal>>> {
        Some(&mut values.2)
    }

    fn shift_error(values: &mut Values, skipped: Span) {
        let error = Terminal::new(Self::language().error_terminal.unwrap());
        values.0.push((Some(error.into()), hash(skipped)));
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Parsed {
    pub(crate) reduced: Vec<ProductionId>,
    /// A hash of the tree and its spans, less the productions of one symbol.
    pub(crate) digest: u64,
}

impl Start<'_, 0> for &Dynamic {
    type Value = Parsed;

    fn finish(values: &mut Values) -> Self::Value {
        assert_eq!(values.0.len(), 1);
        Parsed { reduced: std::mem::take(&mut values.1), digest: values.0[0].1 }
    }
}
