//! The runtime reads from a table's bytes the cells of the table that they were made from.

use fastrand::Rng;
use lr_core::{
    Algorithm, Grammar, GrammarBuilder, ParseTable, Resolution, Symbol, Terminal, Verdict,
};
use lr_testkit::{Shape, leak, random_forking_grammar, random_grammar};
use rightmost::__private::{Action, Row};

fn converted(action: lr_core::Action) -> Action {
    match action {
        lr_core::Action::Shift(target) => Action::Shift(Row(target.index() as u32)),
        lr_core::Action::Reduce(production) => Action::Reduce(production.index()),
        lr_core::Action::Accept => Action::Accept,
        lr_core::Action::Error => Action::Error,
    }
}

/// Compares both forms with the table, and returns its number of states.
fn assert_same_cells(grammar: &Grammar, algorithm: Algorithm) -> usize {
    let table = ParseTable::new(grammar, algorithm).unwrap();
    let both = leak::table(grammar, &table, |_| false);
    for read in [both, both.unfused()] {
        for state in table.automaton().state_ids() {
            let (number, row) = (state.index() as u32, Row(state.index() as u32));
            for terminal in 0..=grammar.terminal_count() {
                let token = Terminal::new(terminal);
                let mut expected = converted(table.action_or_default(state, token));
                if table.forks().iter().any(|it| (it.state, it.terminal) == (state, token)) {
                    assert!(
                        read.forked(number, terminal)
                            .eq(table.actions(state, token).map(converted))
                    );
                    expected = Action::Fork;
                }
                assert_eq!(read.action(row, terminal), expected, "{state:?}");
                assert_eq!(
                    (read.acting_state(row, read.cell(row, terminal)), read.state(row)),
                    (number, number)
                );
            }
            for (nonterminal, target) in &table.automaton().state(state).gotos {
                assert_eq!(read.goto(number, nonterminal.index()), Row(target.index() as u32));
            }

            let is_forbidden = |it: &Resolution| it.state == state && it.verdict == Verdict::Error;
            let mut actions = grammar.terminals().map(|terminal| table.action(state, terminal));
            let sole = match table.reductions(state) {
                _ if table.forks().iter().any(|it| it.state == state) => None,
                [only] if !table.resolutions().iter().any(is_forbidden) => actions
                    .all(|it| matches!(it, lr_core::Action::Reduce(_) | lr_core::Action::Error))
                    .then_some(only.production.index()),
                _ => None,
            };
            assert_eq!(read.reduction(read.cell_before_reading(row)), sole, "{state:?}");
        }
        for id in grammar.productions().take(grammar.rule_count()) {
            let (shape, production) = (read.shape(id.index()), grammar.production(id));
            assert_eq!((shape.length, shape.lhs), (production.rhs.len(), production.lhs.index()));
        }
    }
    table.state_count()
}

#[test]
fn on_random_grammars() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let shape = Shape { precedence: rng.bool(), entries: rng.bool(), end: rng.bool() };
        let algorithm = *rng.choice(Algorithm::ALL).unwrap();
        assert_same_cells(&random_grammar(&mut rng, shape), algorithm);
        assert_same_cells(&random_forking_grammar(&mut rng, shape, true), algorithm);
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
    for states in (127..=128).chain(253..=257).chain(65_533..=65_537) {
        assert_eq!(assert_same_cells(&with_states(states), Algorithm::Lalr), states);
    }
}

#[test]
fn across_the_widths_of_states_with_a_fork() {
    for length in 243..=253 {
        let rules =
            format!("%fork; S -> A {} | B y; A -> x; B -> x; S -> A y", "x ".repeat(length));
        assert_same_cells(&lr_testkit::grammar(&rules), Algorithm::Lalr);
    }
}

#[test]
fn across_the_widths_of_rules() {
    for rules in [127, 128, 255, 256, 65_535, 65_536] {
        assert_same_cells(&with_rules(rules), Algorithm::Lalr);
    }
}
