//! `#[shift]` and `#[reduce]` in the tables.

use fastrand::Rng;
use lr_core::{
    Action, Algorithm, Decision, Directive, Grammar, Interpreter, ProductionId, StateId, Terminal,
};
use lr_testkit::{grammar, show, tokens};

use crate::naive::{Collection, ItemSet};
use crate::properties::{grammars, ielr_equals_canonical, pairs};
use crate::table;

/// A grammar with a directive on some productions, each given by its index.
pub(crate) fn directed(text: &str, directives: &[(usize, Decision, &str)]) -> Grammar {
    let plain = grammar(text);
    let mut builder = plain.to_builder();
    for (id, &(production, decision, before)) in (0..).zip(directives) {
        let directive = Directive::new(id, decision, tokens(&plain, before));
        builder.add_directive(ProductionId::new(production), directive);
    }
    builder.build_with_entries(plain.entries())
}

/// The indices of the productions reduced, on which all algorithms with lookaheads must agree.
#[track_caller]
fn reduced(grammar: &Grammar, input: &str) -> Vec<usize> {
    let parse = |&algorithm: &Algorithm| {
        let table = table(grammar, algorithm);
        assert_eq!(table.conflicts(), [], "{algorithm}");
        let reduced = Interpreter::new(grammar, &table, 0).parse(&tokens(grammar, input));
        reduced.unwrap().iter().map(|id| id.index()).collect::<Vec<_>>()
    };
    let mut results: Vec<_> = Algorithm::ALL[1..].iter().map(parse).collect();
    results.dedup();
    assert_eq!(results.len(), 1, "{results:?}");
    results.remove(0)
}

#[test]
fn a_directive_decides_between_a_shift_and_a_reduction() {
    let text = "E -> E - E | n";
    for before in ["-", ""] {
        let [right, left] =
            [Decision::Shift, Decision::Reduce].map(|it| directed(text, &[(0, it, before)]));
        assert_eq!(reduced(&right, "n - n - n"), [1, 1, 1, 0, 0]);
        assert_eq!(reduced(&left, "n - n - n"), [1, 1, 0, 1, 0]);
        assert!([right, left].iter().all(|it| table(it, Algorithm::Lr0).conflicts().is_empty()));
    }
}

#[test]
fn a_later_reduction_can_win_but_two_winners_conflict() {
    let text = "S -> A | B; A -> x; B -> x";
    assert_eq!(reduced(&directed(text, &[(3, Decision::Reduce, "")]), "x"), [3, 1]);
    for first in [(2, Decision::Reduce, ""), (2, Decision::Shift, "")] {
        let both = directed(text, &[first, (3, first.1, "")]);
        assert_eq!(table(&both, Algorithm::Ielr).conflict_counts().reduce_reduce, 1);
    }
}

#[test]
fn a_directive_comes_before_precedence_and_a_listed_token_before_any() {
    let text = "%left + -; E -> E + E | E - E | n";
    let grammar = directed(text, &[(0, Decision::Reduce, ""), (0, Decision::Shift, "-")]);
    assert_eq!(reduced(&grammar, "n + n - n"), [2, 2, 2, 1, 0]);
    assert_eq!(reduced(&grammar, "n + n + n"), [2, 2, 0, 2, 0]);
    assert_eq!(reduced(&grammar, "n - n + n"), [2, 2, 1, 2, 0]);
}

/// Random grammars in which a third of the productions have a directive, and some have two.
fn directed_grammars(seed: u64, count: usize, precedence: bool) -> impl Iterator<Item = Grammar> {
    let mut rng = Rng::with_seed(seed);
    grammars(seed, count, precedence).map(move |plain| {
        let mut builder = plain.to_builder();
        for id in 0..plain.rule_count().div_ceil(3) as u32 {
            let decision = if rng.bool() { Decision::Shift } else { Decision::Reduce };
            let production = ProductionId::new(rng.usize(..plain.rule_count()));
            let before = plain.terminals().filter(|_| rng.u8(..3) == 0);
            builder.add_directive(production, Directive::new(id, decision, before));
        }
        builder.build_with_entries(plain.entries())
    })
}

#[test]
fn ielr_equals_canonical_with_directives() {
    ielr_equals_canonical(7, directed_grammars(7, 1500, false));
}

#[test]
fn ielr_equals_canonical_with_directives_and_precedence() {
    ielr_equals_canonical(8, directed_grammars(8, 1500, true));
}

/// Whether the token is shifted or accepted, and the productions reduced, as the manual defines it.
fn by_definition(grammar: &Grammar, items: &ItemSet, token: Terminal) -> (bool, Vec<ProductionId>) {
    let mut shifts = items.iter().any(|&(item, _)| grammar.next_symbol(item) == Some(token.into()));
    let complete =
        items.iter().filter(|&&(item, next)| next == token && grammar.rest(item).is_empty());
    let mut reductions: Vec<_> = complete.map(|&(item, _)| grammar.item_production(item)).collect();
    shifts |= reductions.pop_if(|id| grammar.is_augmented(*id)).is_some();

    let has = |id: &ProductionId, decision| {
        grammar.directive(*id, token).is_some_and(|it| it.decision == decision)
    };
    if reductions.iter().any(|id| has(id, Decision::Reduce)) {
        reductions.retain(|id| has(id, Decision::Reduce));
        return (false, reductions);
    }
    reductions.retain(|id| !(shifts && has(id, Decision::Shift)));
    (shifts, reductions)
}

#[test]
fn the_canonical_table_has_the_actions_that_directives_leave() {
    let mut decided = 0;
    for grammar in directed_grammars(9, 700, false) {
        let (naive, table) = (Collection::new(&grammar), table(&grammar, Algorithm::Lr1));
        decided += table.resolutions().len();
        let successors = |a: usize, b: StateId| {
            let transitions = table.automaton().state(b).transitions();
            transitions.map(|(symbol, target)| (naive.transitions[a][&symbol], target)).collect()
        };
        for (a, state) in pairs(&grammar, successors) {
            for token in grammar.terminals() {
                let conflict =
                    table.conflicts().iter().find(|it| (it.state, it.terminal) == (state, token));
                let found = match (conflict, table.action(state, token)) {
                    (Some(conflict), _) => {
                        (!conflict.shifts.is_empty(), conflict.reductions.clone())
                    }
                    (None, Action::Reduce(id)) => (false, vec![id]),
                    (None, action) => (action != Action::Error, Vec::new()),
                };
                assert_eq!(
                    found,
                    by_definition(&grammar, &naive.states[a], token),
                    "{}",
                    show(&grammar)
                );
            }
        }
    }
    assert!(decided > 1000, "too tame: {decided}");
}
