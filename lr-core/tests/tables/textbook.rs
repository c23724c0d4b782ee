//! The classic grammars, whose automata and parses are in the books.

use lr_core::{Algorithm, Analysis, Interpreter, StateId};
use lr_testkit::{grammar, symbol, tokens};

use crate::{figures, table};

const SUM: &str = "E -> T | E + T; T -> id | ( E )";
const BB: &str = "S -> B B; B -> a B | b";
const AACBE: &str = "S -> a A c B e; A -> b | A b; B -> d";
const ETF: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | i";
const ASSIGN: &str = "S -> L = R | R; L -> * R | i; R -> L";
const ARITH_LL: &str = "E -> T E'; E' -> + T E' | - T E' | ()
                        T -> F T'; T' -> * F T' | / F T' | (); F -> n | ( E )";

/// Each cell is the states, then any conflicts as (shift/reduce, reduce/reduce), from LR(0) to LR(1).
#[test]
fn states_and_conflicts_under_every_algorithm() {
    for (text, expected) in [
        ("S -> A; A -> a B d; B -> b c", "8 8 8 8 8"),
        (SUM, "9 9 9 9 16"),
        (BB, "7 7 7 7 10"),
        (AACBE, "10 10 10 10 10"),
        ("S -> a | b | ( T ); T -> T d S | S", "10 10 10 10 15"),
        ("S -> A B; A -> a A | (); B -> b", "7(2,0) 7 7 7 7"),
        (ETF, "12(2,0) 12 12 12 22"),
        (
            "S -> E; E -> E + T | E - T | T; T -> T * F | T / F | F; F -> n | ( E )",
            "17(8,0) 17 17 17 31",
        ),
        (ARITH_LL, "22(12,0) 22 22 22 42"),
        (ASSIGN, "10(1,0) 10(1,0) 10 10 14"),
        ("S -> a A d | b B d | a B e | b A e; A -> c; B -> c", "13(0,6) 13(0,2) 13(0,2) 14 14"),
        ("S -> A x y | B x z; A -> a; B -> a", "9(0,5) 9(0,1) 9(0,1) 9(0,1) 9(0,1)"),
        ("S -> if S | if S else S | x", "7(1,0) 7(1,0) 7(1,0) 7(1,0) 12(1,0)"),
        ("E -> E + E | E * E | ( E ) | i", "10(4,0) 10(4,0) 10(4,0) 10(4,0) 18(8,0)"),
    ] {
        let cell = |&algorithm| match figures(&grammar(text), algorithm) {
            (states, 0, 0) => states.to_string(),
            (states, sr, rr) => format!("{states}({sr},{rr})"),
        };
        let cells: Vec<_> = Algorithm::ALL.iter().map(cell).collect();
        assert_eq!(cells.join(" "), expected, "{text}");
    }
}

#[test]
fn reductions_come_in_the_order_of_the_worked_examples() {
    for (text, input, expected) in [
        (AACBE, "a b b c d e", "A -> b, A -> A b, B -> d, S -> a A c B e"),
        (BB, "b a b", "B -> b, B -> b, B -> a B, S -> B B"),
        (SUM, "( id + id )", "T -> id, E -> T, T -> id, E -> E + T, T -> ( E ), E -> T"),
    ] {
        let grammar = grammar(text);
        for &algorithm in Algorithm::ALL {
            let table = table(&grammar, algorithm);
            let reduced = Interpreter::new(&grammar, &table, 0).parse(&tokens(&grammar, input));
            let shown: Vec<_> =
                reduced.unwrap().iter().map(|&id| grammar.show_production(id)).collect();
            assert_eq!(shown.join(", "), expected, "{algorithm}");
        }
    }
}

#[test]
fn the_slr_conflict_of_assignments_has_its_state_token_and_items() {
    let grammar = grammar(ASSIGN);
    let table = table(&grammar, Algorithm::Slr);
    let [conflict] = table.conflicts() else { panic!("{:?}", table.conflicts()) };
    let show = |items: &[_]| items.iter().map(|&item| grammar.show_item(item)).collect::<Vec<_>>();
    assert_eq!(show(&table.automaton().state(conflict.state).kernel), ["S -> L • = R", "R -> L •"]);
    assert_eq!(grammar.name(conflict.terminal), "=");
    assert_eq!(show(&conflict.shifts), ["S -> L • = R"]);
    assert_eq!(
        conflict.reductions,
        grammar.alternatives(symbol(&grammar, "R").nonterminal().unwrap())
    );
}

#[test]
fn first_and_follow() {
    let grammar = grammar(ARITH_LL);
    let analysis = Analysis::new(&grammar);
    let rule = |name| symbol(&grammar, name).nonterminal().unwrap();
    assert!(analysis.first(rule("E")).iter().eq(tokens(&grammar, "n (")));
    assert!(analysis.follow(rule("E'")).iter().eq(tokens(&grammar, "$end )")));
    assert!(analysis.follow(rule("T'")).iter().eq(tokens(&grammar, "$end + - )")));
}

#[test]
fn states_are_numbered_as_in_the_dragon_book() {
    let targets = |text, algorithm, from, symbols: &str| {
        let grammar = grammar(text);
        let table = table(&grammar, algorithm);
        let state = table.automaton().state(StateId::new(from));
        let target = |name| state.successor(symbol(&grammar, name)).unwrap().index();
        symbols.split(' ').map(target).collect::<Vec<_>>()
    };
    assert_eq!(targets(ETF, Algorithm::Slr, 0, "E T F ( i"), [1, 2, 3, 4, 5]);
    assert_eq!(targets(ETF, Algorithm::Slr, 8, "+ )"), [6, 11]);
    assert_eq!(targets(BB, Algorithm::Lr1, 0, "S B a b"), [1, 2, 3, 4]);
    assert_eq!(targets(BB, Algorithm::Lr1, 2, "B a b"), [5, 6, 7]);
}
