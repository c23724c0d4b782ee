//! A random grammar with every combination of its choices spelled out, by the definitions.

use fastrand::Rng;
use lr_core::{
    Associativity, Directive, Grammar, GrammarBuilder, Nonterminal, Precedence, ProductionId,
    Symbol, Terminal,
};

use super::random::{Alternative, Item, Sugared, TOKENS};
use super::{Data, Log, Phrase, call, span_of};

pub(super) struct Reference<'a> {
    pub grammar: Grammar,
    /// By production.
    trees: Vec<Tree<'a>>,
}

/// One way to spell an item.
#[derive(Clone)]
enum Tree<'a> {
    Symbol(Symbol),
    Option(Option<Box<Tree<'a>>>),
    Group(Vec<Tree<'a>>),
    Action(&'a Alternative, Vec<Tree<'a>>),
}

const START: Nonterminal = Nonterminal::new(0);

impl<'a> Reference<'a> {
    pub(super) fn new(sugared: &'a Sugared) -> Self {
        let mut builder = GrammarBuilder::new();
        builder.nonterminal("S");
        let tokens: Vec<_> =
            (0..TOKENS).map(|token| builder.terminal(format!("T{token}"))).collect();
        let precedence = |level: usize| Precedence {
            level: level as u32,
            associativity: if sugared.levels[level].1 {
                Associativity::Left
            } else {
                Associativity::Right
            },
        };
        for (level, &(token, _)) in sugared.levels.iter().enumerate() {
            builder.set_terminal_precedence(tokens[token], precedence(level));
        }
        let trees = alternatives(sugared, &sugared.start);
        for tree in &trees {
            let (mut symbols, mut ended) = (Vec::new(), Vec::new());
            tree.flatten(&mut symbols, &mut ended);
            let id = builder.production(START, symbols);
            if let Some(level) = ended.iter().rev().find_map(|it| it.precedence) {
                builder.set_production_precedence(id, precedence(level));
            }
            for (decision, listed) in ended.iter().rev().filter_map(|it| it.directive.as_ref()) {
                let listed = listed.iter().map(|&token| tokens[token]);
                builder.add_directive(id, Directive::new(0, *decision, listed));
            }
        }
        Self { grammar: builder.build(START), trees }
    }

    pub(super) fn evaluate(&self, id: ProductionId, phrases: &[Phrase], log: &mut Log) -> Data {
        self.trees[id.index()].evaluate(phrases, &mut 0, log).value
    }

    /// A random sentence, or sometimes one with a token removed.
    pub(super) fn near_sentence(&self, rng: &mut Rng) -> Vec<Terminal> {
        let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::from(START)]);
        let mut budget = 4usize;
        while let Some(symbol) = pending.pop() {
            if let Symbol::Terminal(terminal) = symbol {
                sentence.push(terminal);
                continue;
            }
            // The last production is one token.
            let last = self.trees.len() - 1;
            let production = if budget == 0 { last } else { rng.usize(..=last) };
            budget = budget.saturating_sub(1);
            pending.extend(self.grammar.production(ProductionId::new(production)).rhs.iter().rev());
        }
        if !sentence.is_empty() && rng.usize(..4) == 0 {
            sentence.remove(rng.usize(..sentence.len()));
        }
        sentence
    }
}

fn alternatives<'a>(sugared: &'a Sugared, alternatives: &'a [Alternative]) -> Vec<Tree<'a>> {
    let spell = |it: &'a Alternative| {
        rows(sugared, &it.items).into_iter().map(move |row| Tree::Action(it, row))
    };
    alternatives.iter().flat_map(spell).collect()
}

fn rows<'a>(sugared: &'a Sugared, items: &'a [Item]) -> Vec<Vec<Tree<'a>>> {
    items.iter().fold(vec![Vec::new()], |rows, item| {
        let trees = trees(sugared, item);
        rows.iter()
            .flat_map(|row| {
                trees.iter().map(move |tree| [row, std::slice::from_ref(tree)].concat())
            })
            .collect()
    })
}

fn trees<'a>(sugared: &'a Sugared, item: &'a Item) -> Vec<Tree<'a>> {
    match item {
        Item::Token(token) => vec![Tree::Symbol(Terminal::new(token + 1).into())],
        Item::Start => vec![Tree::Symbol(START.into())],
        Item::Inlined(rule) => alternatives(sugared, &sugared.inlined[*rule]),
        Item::Optional(item) => {
            let present = trees(sugared, item).into_iter().map(|tree| Some(Box::new(tree)));
            present.chain([None]).map(Tree::Option).collect()
        }
        Item::Group(choices) => {
            choices.iter().flat_map(|items| rows(sugared, items)).map(Tree::Group).collect()
        }
    }
}

impl<'a> Tree<'a> {
    /// Adds its symbols. `ended` has the alternatives that have ended since the last terminal.
    fn flatten(&self, symbols: &mut Vec<Symbol>, ended: &mut Vec<&'a Alternative>) {
        match self {
            Self::Symbol(symbol) => {
                symbols.push(*symbol);
                ended.retain(|_| symbol.terminal().is_none());
            }
            Self::Option(tree) => tree.iter().for_each(|tree| tree.flatten(symbols, ended)),
            Self::Group(trees) => trees.iter().for_each(|tree| tree.flatten(symbols, ended)),
            Self::Action(alternative, trees) => {
                trees.iter().for_each(|tree| tree.flatten(symbols, ended));
                ended.push(alternative);
            }
        }
    }

    fn evaluate(&self, phrases: &[Phrase], at: &mut usize, log: &mut Log) -> Phrase {
        let start = *at;
        let mut all = |trees: &[Self]| {
            trees.iter().map(|tree| tree.evaluate(phrases, at, log)).collect::<Vec<_>>()
        };
        let value = match self {
            Self::Symbol(_) => {
                *at += 1;
                phrases[start].value.clone()
            }
            Self::Option(tree) => Data::Option(
                tree.as_ref().map(|tree| Box::new(tree.evaluate(phrases, at, log).value)),
            ),
            Self::Group(trees) if trees.len() == 1 => all(trees).remove(0).value,
            Self::Group(trees) => {
                Data::Tuple(all(trees).into_iter().map(|part| part.value).collect())
            }
            Self::Action(it, trees) => {
                let parts = all(trees);
                let arguments = (it.values.iter().map(|&at| parts[at].value.clone()))
                    .chain(it.spans.iter().map(|&at| Data::Span(parts[at].span.clone())))
                    .chain(it.whole_span.then(|| Data::Span(span_of(&parts))));
                call(it.number, arguments.collect(), it.uses_self, log)
            }
        };
        Phrase { value, span: span_of(&phrases[start..*at]) }
    }
}
