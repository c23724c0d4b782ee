//! The errors that are not conflicts, and the warnings.

use lr_core::Algorithm;
use lr_core::check::{Finding, Lint};
use lr_testkit::grammar;

use crate::{check_accepting, check_by};

#[track_caller]
fn only(mut findings: Vec<Finding>) -> Finding {
    assert_eq!(findings.len(), 1, "{findings:#?}");
    findings.remove(0)
}

fn strictly(text: &str) -> Vec<Finding> {
    check_by(&grammar(text), Algorithm::Ielr).findings
}

fn accepting(text: &str) -> Vec<Finding> {
    check_accepting(&grammar(text), Algorithm::Ielr).findings
}

#[test]
fn only_the_root_of_unproductive_rules_is_reported() {
    let finding = only(strictly("E -> E + E | T; T -> ( T )"));
    assert_eq!(finding.title, "`T` can never be complete, so no input matches it");
    let finding = only(strictly("S -> A | x; A -> a B; B -> b A"));
    assert_eq!(finding.notes[0], "Every alternative of `A` and `B` needs one of them again.");
}

#[test]
fn a_cycle_is_one_error() {
    let finding = only(strictly("A -> B | a; B -> C | b; C -> A | c"));
    assert_eq!(finding.title, "`A` can consist of nothing but another `A`");
    assert_eq!(finding.labels.len(), 2);
    assert_eq!(only(accepting("S -> S S | a | ()")).lint, None);
}

#[test]
fn a_cycle_gets_a_fix_only_if_that_keeps_the_language() {
    let advice = |text| only(strictly(text)).notes.pop().unwrap();
    assert_eq!(advice("A -> A | a"), "fix: remove the alternative `A -> A`");
    assert_eq!(advice("L -> L I | (); I -> x | ()"), "fix: remove the alternative `I -> ()`");
    assert!(advice("S -> L ! I; L -> L I | (); I -> x | ()").starts_with("help: "));
}

#[test]
fn a_conflict_settled_into_a_loop_is_an_error() {
    let by_default = "%start S; A -> (); S -> A S b | B c; B -> ()";
    assert_eq!(only(accepting(by_default)).title, "the parser could loop forever before `c`");
    let by_precedence = "%left c; S -> A S b | c; A -> () %prec c";
    assert_eq!(only(strictly(by_precedence)).title, "the parser could loop forever before `c`");
    // The same grammar halts if the shift wins.
    assert!(accepting("S -> A S b | c; A -> ()").iter().all(|it| it.lint.is_some()));
}

#[test]
fn the_end_of_the_input_cannot_be_repeated() {
    for text in ["S -> a L b; L -> L $end | ()", "S -> a L; L -> $end L | b"] {
        let title = only(strictly(text)).title;
        assert_eq!(title, "the parser could loop forever at the end of the input");
    }
    assert_eq!(strictly("S -> a T; T -> b | $end"), []);
}

#[test]
fn what_has_no_effect_is_a_warning() {
    let lint = |text| only(accepting(text)).lint;
    assert_eq!(lint("S -> a; T -> b"), Some(Lint::UnreachableRule));
    assert_eq!(lint("%left +; E -> E + n | n"), Some(Lint::UselessPrecedence));
    assert_eq!(lint("%left X; E -> - n %prec X"), Some(Lint::UselessPrecedence));
    assert_eq!(lint("S -> A | B; A -> x; B -> x | y"), Some(Lint::NeverReduced));

    let mut builder = grammar("S -> a").to_builder();
    builder.terminal("b");
    let grammar = builder.build(lr_core::Nonterminal::new(0));
    assert_eq!(only(check_by(&grammar, Algorithm::Ielr).findings).lint, Some(Lint::UnusedToken));
}

#[test]
fn a_precedence_is_used_by_way_of_an_alternative_too() {
    assert_eq!(strictly("%left +; %right !; E -> E + E | ! E | n"), []);
    assert_eq!(strictly("%left -; %right !; E -> E - E | - E %prec ! | ! n"), []);
}
