//! Grammars that are large, and small ones whose automata are.

use lr_core::{Algorithm, Automaton, Grammar, Interpreter, TooLarge};
use lr_testkit::{grammar, tokens};

use crate::table;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn failure(grammar: &Grammar, algorithm: Algorithm) -> TooLarge {
    Automaton::new(grammar, algorithm).map(|automaton| automaton.states().len()).unwrap_err()
}

#[test]
fn a_chain_of_ten_thousand_rules_needs_no_deep_stack() {
    // The conflict at its end has to be traced back along all of it.
    let chain = lines(10_000, |i| format!("R{i} -> R{}", i + 1));
    let grammar =
        grammar(&format!("S -> a R0 y | b R0\n{chain}R10000 -> x | x y %prec y; %left y x"));
    let work = || {
        for algorithm in [Algorithm::Ielr, Algorithm::Lr1] {
            let table = table(&grammar, algorithm);
            let reduced = Interpreter::new(&grammar, &table, 0).parse(&tokens(&grammar, "b x y"));
            assert_eq!(reduced.unwrap().len(), 10_002);
        }
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(64 << 10).spawn_scoped(scope, work).unwrap();
    });
}

#[test]
fn seventy_thousand_states_are_within_the_limits() {
    let grammar = grammar(&format!("S -> {}", "a ".repeat(70_000)));
    assert_eq!(table(&grammar, Algorithm::Ielr).state_count(), 70_002);
}

/// A state must remember which of the last twenty tokens were `a`.
#[test]
fn exponentially_many_states_are_refused() {
    let countdown = lines(20, |i| format!("R{i} -> a R{0} | b R{0}", i + 1));
    let grammar = grammar(&format!("S -> a S | b S | a R0\n{countdown}R20 -> c"));
    assert_eq!(failure(&grammar, Algorithm::Ielr), TooLarge::States(100_000));
}

/// `S -> t0? t1? ... t6? S`, spelled out, has exponentially many ways to come to its conflicts.
#[test]
fn ielr_falls_back_on_the_canonical_states_where_those_are_few() {
    let chosen = |bits: usize| (0..7).filter(move |i| bits >> i & 1 == 1).map(|i| format!("t{i} "));
    let spelled = lines(1 << 7, |bits| format!("S -> {}S", chosen(bits).collect::<String>()));
    let grammar = grammar(&format!("{spelled}S -> x"));
    let states = |algorithm| Automaton::new(&grammar, algorithm).unwrap().states().to_vec();
    assert_eq!(states(Algorithm::Ielr), states(Algorithm::Lr1));
}

#[test]
fn too_many_items_are_refused() {
    let alternatives = lines(3000, |_| "A -> a".into());
    let grammar = grammar(&format!("S -> {}\n{alternatives}", "A ".repeat(3000)));
    assert_eq!(failure(&grammar, Algorithm::Lalr), TooLarge::Items(8_000_000));
}

#[test]
fn too_many_lookaheads_are_refused() {
    let grammar = grammar(&lines(30_000, |i| format!("S -> t{i}")));
    assert_eq!(failure(&grammar, Algorithm::Lalr), TooLarge::Lookaheads(128));
}

/// Each `Ri` may or may not add `ti` to the lookaheads of the next, and at the end each `ti` is a
/// shift unless it is among them. So there are few LR(0) states, and all the 2²⁴ contexts differ.
#[test]
fn contexts_that_all_need_states_of_their_own_are_refused() {
    let contexts = lines(24, |i| format!("R{i} -> a R{0} | b R{0} T{i}; T{i} -> t{i} | ()", i + 1));
    let shifts = lines(24, |i| format!("R24 -> x t{i}; %left t{i}"));
    let grammar = grammar(&format!("{contexts}{shifts}R24 -> x; %left x"));
    assert!(table(&grammar, Algorithm::Lalr).state_count() < 200);
    assert_eq!(failure(&grammar, Algorithm::Ielr), TooLarge::Splitting(2_000_000));
    assert_eq!(failure(&grammar, Algorithm::Lr1), TooLarge::States(100_000));
}
