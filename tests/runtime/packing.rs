//! A packed table holds the same cells as the table it was made from.

use fastrand::Rng;
use lr_core::{Algorithm, Grammar, GrammarBuilder, ParseTable, Symbol, Terminal};
use lr_testkit::{Shape, leak, random_grammar};
use rightmost::__private::{Action, Packed, Table};

fn assert_same_cells(grammar: &Grammar, algorithm: Algorithm) -> &'static Packed {
    let table = ParseTable::new(grammar, algorithm).unwrap();
    let packed = leak::packed(grammar, &table);
    for state in table.automaton().state_ids() {
        for terminal in 0..=grammar.terminal_count() {
            let expected = match table.action_or_default(state, Terminal::new(terminal)) {
                lr_core::Action::Shift(target) => Action::Shift(target.index() as u32),
                lr_core::Action::Reduce(production) => Action::Reduce(production.index()),
                lr_core::Action::Accept => Action::Accept,
                lr_core::Action::Error => Action::Error,
            };
            assert_eq!(packed.action(state.index() as u32, terminal), expected, "{state:?}");
        }
        for (nonterminal, target) in &table.automaton().state(state).gotos {
            let found = packed.goto(state.index() as u32, nonterminal.index());
            assert_eq!(found as usize, target.index(), "{state:?}");
        }
    }
    for id in grammar.productions().take(grammar.rule_count()) {
        let (shape, production) = (packed.shape(id.index()), grammar.production(id));
        assert_eq!((shape.length, shape.lhs), (production.rhs.len(), production.lhs.index()));
    }
    packed
}

#[test]
fn on_random_grammars() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let shape = Shape { precedence: rng.bool(), entries: rng.bool(), end: rng.bool() };
        let algorithm = *rng.choice(Algorithm::ALL).unwrap();
        assert_same_cells(&random_grammar(&mut rng, shape), algorithm);
    }
}

/// `S -> x x … x`, which has two states more than symbols.
fn with_states(states: usize) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let (start, x) = (builder.nonterminal("S"), builder.terminal("x"));
    builder.production(start, vec![x.into(); states - 2]);
    builder.build(start)
}

/// One rule for each of so many different words: the digits of its number, in base 4.
fn with_rules(rules: usize) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let start = builder.nonterminal("S");
    let digits = ["0", "1", "2", "3"].map(|name| Symbol::from(builder.terminal(name)));
    for rule in 1..=rules {
        let word = (0..=rule.ilog(4)).rev().map(|place| digits[rule >> (2 * place) & 3]);
        builder.production(start, word);
    }
    builder.build(start)
}

#[test]
fn across_the_widths_of_states() {
    // The last code is that of the error: one rule and accepting come between.
    for (states, width) in [(127, 1), (128, 1), (253, 1), (254, 2), (255, 2), (256, 2), (257, 2)]
        .into_iter()
        .chain([(65_533, 2), (65_534, 4), (65_535, 4), (65_536, 4), (65_537, 4)])
    {
        let packed = assert_same_cells(&with_states(states), Algorithm::Lalr);
        assert_eq!((packed.states, packed.defaults.width), (states, width));
    }
}

#[test]
fn across_the_widths_of_rules() {
    for rules in [127, 128, 255, 256, 65_535, 65_536] {
        assert_eq!(assert_same_cells(&with_rules(rules), Algorithm::Lalr).rules, rules);
    }
}
