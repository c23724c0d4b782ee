//! The real runtime on a grammar that is made at run time.

use std::cell::Cell;

use fastrand::Rng;
use lr_core::check::{Effort, Options, check};
use lr_core::{Algorithm, Grammar, ParseTable, ProductionId, Symbol, Terminal};
use lr_testkit::{leak, random_grammar, show};
use rightmost::__private::{
    External, Language, Outline, Semantics, Shape, Source, SpanStack, Start, Syntax,
};
use rightmost::{Parser, Span};

thread_local! {
    /// The traits have no `self` to carry tables, so those of the latest grammar are kept here.
    static LATEST: Cell<Option<(&'static Language, &'static Outline)>> = const { Cell::new(None) };
}

/// A grammar whose tokens are terminals. Its values are its symbols, which shows any that strays.
pub(crate) struct Dynamic {
    pub(crate) grammar: Grammar,
    pub(crate) table: ParseTable,
}

impl Dynamic {
    /// A random grammar that the macro would take, under a random algorithm.
    pub(crate) fn random(rng: &mut Rng, with_error: bool) -> Self {
        loop {
            let shape =
                lr_testkit::Shape { precedence: rng.bool(), entries: false, end: rng.u8(..) < 32 };
            let mut grammar = random_grammar(rng, shape);
            if with_error {
                let host = grammar.name(rng.choice(grammar.entries()).copied().unwrap());
                let rule = rng.choice(["error", "error a", "a error b", "S error", "error $end"]);
                grammar = lr_testkit::grammar(&format!(
                    "{}\n{host} -> {}",
                    show(&grammar),
                    rule.unwrap()
                ));
            }
            if let Some(dynamic) = Self::new(grammar, *rng.choice(Algorithm::ALL).unwrap()) {
                return dynamic;
            }
        }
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

        let names = grammar.terminals().map(|terminal| &*grammar.name(terminal).to_owned().leak());
        let language = Language {
            table: leak::table(&grammar, &table, |_| false),
            lexicon: None,
            token_names: names.collect::<Vec<_>>().leak(),
            error_terminal: grammar.error_terminal().map(Terminal::index),
            labels: None,
            explanations: None,
        };
        LATEST.set(Some((leak::forever(language), leak::outline(&grammar))));
        Some(Self { grammar, table })
    }

    pub(crate) fn parser(&self) -> Parser<&Self> {
        Parser::new(self)
    }
}

/// The symbols that have a value, and the productions reduced so far.
pub(crate) struct Values(Vec<Symbol>, Vec<ProductionId>);

impl Syntax for &Dynamic {
    type Lexer = External;

    fn language() -> &'static Language {
        LATEST.get().unwrap().0
    }

    fn outline() -> &'static Outline {
        LATEST.get().unwrap().1
    }
}

impl Semantics<'_> for &Dynamic {
    type Token = Terminal;
    type Error = &'static str;
    type Values = Values;

    const NO_VALUES: Values = Values(Vec::new(), Vec::new());
    const NEEDS_SPANS: bool = false;

    fn terminal(token: &Terminal) -> usize {
        token.index()
    }

    fn shift(
        &mut self,
        values: &mut Values,
        _: usize,
        token: Terminal,
        _: Span,
    ) -> Result<(), &'static str> {
        values.0.push(token.into());
        Ok(())
    }

    fn reduce(
        &mut self,
        values: &mut Values,
        _: &mut SpanStack,
        production: usize,
    ) -> Result<Option<Shape>, &'static str> {
        let id = ProductionId::new(production);
        let production = self.grammar.production(id);
        for &symbol in production.rhs.iter().rev().filter(|&&it| it != Terminal::END.into()) {
            assert_eq!(values.0.pop(), Some(symbol));
        }
        values.0.push(production.lhs.into());
        values.1.push(id);
        Ok(None)
    }

    fn as_source<'e>(_: &'e &'static str) -> Source<'e> {
        None
    }

    fn discard(values: &mut Values, column: usize) {
        if column != Terminal::END.index() {
            let top = match values.0.pop().unwrap() {
                Symbol::Terminal(terminal) => terminal.index(),
                Symbol::Nonterminal(rule) => Self::language().table.terminals() + 1 + rule.index(),
            };
            assert_eq!(top, column);
        }
    }

    fn shift_error(values: &mut Values, _: Span) {
        values.0.push(Terminal::new(Self::language().error_terminal.unwrap()).into());
    }
}

impl Start<'_, 0> for &Dynamic {
    type Value = Vec<ProductionId>;

    fn finish(values: &mut Values) -> Self::Value {
        assert_eq!(values.0.len(), 1);
        std::mem::take(&mut values.1)
    }
}
