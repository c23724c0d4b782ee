//! The rules of `#[prefer]`, one by one.

use lr_core::prefer::{Winner, compare};
use lr_core::{GrammarBuilder, Origin, Preference};
use lr_testkit::{Meaning, grammar, meaning, tokens};

use crate::bracketed;

/// The tree that wins, if one does.
fn winner(rules: &str, input: &str) -> Option<String> {
    let grammar = grammar(&format!("%fork; {rules}"));
    match meaning(&grammar, grammar.entries()[0], &tokens(&grammar, input)).unwrap() {
        Meaning::One(reduced) => Some(bracketed(&grammar, &reduced)),
        Meaning::Ambiguous => None,
        Meaning::None => panic!("{input} is no sentence"),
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
fn a_repetition_is_no_level() {
    let rules = "S -> L; L -> I | L I; I -> a | b | a b %prefer 1";
    let listed = winner(&format!("%helper L; {rules}"), "a b a");
    assert_eq!(listed.unwrap(), "[S [L [L [I a b]] [I a]]]");
    assert_eq!(winner(rules, "a b a"), None);
}

#[test]
fn equal_levels_leave_it_to_those_below() {
    let rules = "S -> A B; A -> C; B -> D; C -> x | x x %prefer 1; D -> x | ()";
    assert_eq!(winner(rules, "x x").unwrap(), "[S [A [C x x]] [B [D]]]");
    assert_eq!(winner("E -> E + E %prefer 1 | n", "n + n + n"), None);
}

#[test]
fn what_is_inlined_counts_one_level_down() {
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
    let mut builder = GrammarBuilder::new();
    let [s, a, b] = ["S", "A", "B"].map(|name| builder.nonterminal(name));
    let x = builder.terminal("x");
    let [first, second] = [a, b].map(|rule| {
        let outer = builder.production(s, [rule.into()]);
        builder.set_origin(outer, Origin { alternative: 0, written: "S -> (A | B)".into() });
        [builder.production(rule, [x.into()]), outer]
    });
    builder.set_preference(second[0], Preference { own: 1, inlined: 0 });
    assert_eq!(compare(&builder.build(s), &first, &second), Winner::Second);
}
