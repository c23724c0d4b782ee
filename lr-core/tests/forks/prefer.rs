//! The rules of `#[prefer]`, one by one.

use lr_core::{Algorithm, ForkingInterpreter, ParseFailure, ParseTable};
use lr_testkit::{Meaning, grammar, meaning, tokens};

use crate::bracketed;

/// The tree that wins, if one does. The interpreter and the oracle must both find it.
fn winner(rules: &str, input: &str) -> Option<String> {
    let grammar = grammar(&format!("%fork; {rules}"));
    let (table, input) =
        (ParseTable::new(&grammar, Algorithm::Ielr).unwrap(), tokens(&grammar, input));
    let found = ForkingInterpreter::new(&grammar, &table, 0).parse(&input);
    match (meaning(&grammar, grammar.entries()[0], &input).unwrap(), found) {
        (Meaning::One(tree), Ok(reduced)) if tree == reduced => Some(bracketed(&grammar, &tree)),
        (Meaning::Ambiguous, Err(ParseFailure::Ambiguous(_))) => None,
        (expected, found) => panic!("expected {expected:?}, found {found:?}"),
    }
}

#[test]
fn different_alternatives_decide_whatever_is_inside_them() {
    let inside = "A -> x; B -> x %prefer 9";
    assert_eq!(winner(&format!("S -> A %prefer 1 | B; {inside}"), "x").unwrap(), "[S [A x]]");
    assert_eq!(winner(&format!("S -> A %prefer -1 | B; {inside}"), "x").unwrap(), "[S [B x]]");
    assert_eq!(winner(&format!("S -> A | B; {inside}"), "x"), None);
}

#[test]
fn within_one_alternative_the_higher_sum_wins() {
    let rules = |n| format!("S -> A B; A -> x %prefer 2 | x x %prefer {n}; B -> x %prefer 2 | ()");
    assert_eq!(winner(&rules(3), "x x").unwrap(), "[S [A x] [B x]]");
    assert_eq!(winner(&rules(4), "x x"), None);
    assert_eq!(winner(&rules(5), "x x").unwrap(), "[S [A x x] [B]]");
}

#[test]
fn a_repetition_has_one_alternative() {
    let rules = "S -> L; L -> I | L I; I -> a | b | a b %prefer 1";
    let listed = winner(&format!("%helper L; {rules}"), "a b a");
    assert_eq!(listed.unwrap(), "[S [L [L [I a b]] [I a]]]");
    assert_eq!(winner(rules, "a b a"), None);
}

#[test]
fn the_sum_holds_the_numbers_at_every_depth() {
    let rules = "S -> A B; A -> C; B -> D; C -> x | x x %prefer 1; D -> x | ()";
    assert_eq!(winner(rules, "x x").unwrap(), "[S [A [C x x]] [B [D]]]");
    assert_eq!(winner("E -> E + E %prefer 1 | n", "n + n + n"), None);
}

#[test]
fn what_is_inlined_counts_only_in_the_sum() {
    assert_eq!(winner("S -> x %inlined 1 | A; A -> x", "x"), None);
    let rules = "%helper H; S -> H; H -> x %inlined 2 | A; A -> x %prefer 1";
    assert_eq!(winner(rules, "x").unwrap(), "[S [H x]]");
}

#[test]
fn a_tie_matters_only_in_the_winner() {
    let rules = |n| format!("S -> x %prefer {n} | A; A -> B | C; B -> x; C -> x");
    assert_eq!(winner(&rules(1), "x").unwrap(), "[S x]");
    assert_eq!(winner(&rules(-1), "x"), None);
}

#[test]
fn the_productions_of_one_alternative_are_not_different_alternatives() {
    let rules = |n| format!("S -> A %origin 1 | B %origin {n}; A -> x; B -> x %prefer 1");
    assert_eq!(winner(&rules(1), "x").unwrap(), "[S [B x]]");
    assert_eq!(winner(&rules(2), "x"), None);
}

#[test]
fn a_phrase_has_the_sum_of_its_winner_though_a_loser_has_more() {
    let rules = "%helper S; S -> A | D; A -> B %prefer 1 | C; B -> x; C -> x %prefer 9";
    assert_eq!(winner(&format!("{rules}; D -> x %prefer 2"), "x").unwrap(), "[S [D x]]");
}

#[test]
fn an_ambiguous_phrase_competes_with_the_best_of_its_sums() {
    let rules =
        |n| format!("%helper S; S -> A | D; A -> x | C; C -> x %prefer 2; D -> x %prefer {n}");
    assert_eq!(winner(&rules(1), "x"), None);
    assert_eq!(winner(&rules(3), "x").unwrap(), "[S [D x]]");
}
