//! The classic conflicts: what each is called, its example, and its fixes.

use lr_core::check::{Cause, Effort, Options, Trouble, check};
use lr_core::{Algorithm, ConflictCounts, Grammar};
use lr_testkit::grammar;

use crate::{advice, check_by, check_expecting, titles};

/// The grammar and the one cause of its conflicts.
#[track_caller]
fn only_cause(text: &str, algorithm: Algorithm) -> (Grammar, Cause) {
    let grammar = grammar(text);
    let mut report = check_by(&grammar, algorithm);
    assert_eq!((report.causes.len(), report.findings.len()), (1, 1), "{:#?}", report.findings);
    (grammar, report.causes.remove(0))
}

/// The fixes of the one cause, less what they say about the result.
#[track_caller]
fn fixes(text: &str) -> Vec<String> {
    let (_, cause) = only_cause(text, Algorithm::Ielr);
    cause.fixes.iter().map(advice).collect()
}

fn sentences(grammar: &Grammar, cause: &Cause) -> [String; 2] {
    cause.examples.as_ref().unwrap().each_ref().map(|example| example.show_sentence(grammar))
}

#[test]
fn a_dangling_else_is_drawn_both_ways() {
    let (grammar, cause) = only_cause("S -> if S | if S else S | x", Algorithm::Ielr);
    assert_eq!(cause.trouble, Trouble::Ambiguity);
    assert_eq!(sentences(&grammar, &cause), ["if if x • else x"; 2]);
    let [outer, inner] = cause.examples.unwrap().map(|it| it.draw(&grammar).unwrap());
    assert_eq!(outer, "if if S  • else S\n   └ S ┘\n└────── S ──────┘");
    assert_eq!(inner, "if if S • else S\n   └──── S ────┘\n└───── S ──────┘");
}

#[test]
fn a_direction_that_loses_sentences_is_not_offered() {
    // `left else` would still take `if (c) if (c) x else x`, but not with a second `else`.
    assert_eq!(
        fixes("S -> if ( c ) S | if ( c ) S else S | x"),
        ["to always take reading 2, declare\nright else;\n\
          and write `#[prec(else)]` before `S -> if ( c ) S`"]
    );
}

#[test]
fn one_operator_gets_both_directions() {
    assert_eq!(
        fixes("E -> E - E | n"),
        [
            "to always take reading 1, declare\nleft -;",
            "to always take reading 2, declare\nright -;"
        ]
    );
}

#[test]
fn thirteen_operators_are_one_error_with_one_fix() {
    let operators = "or and == != < <= > >= + - * / ^".split(' ');
    let text: String = operators.map(|operator| format!("E -> E {operator} E\n")).collect();
    let text = text + "E -> n";
    let report = check_by(&grammar(&text), Algorithm::Ielr);
    assert_eq!(report.table.unwrap().conflict_counts().shift_reduce, 169);
    assert_eq!(
        fixes(&text),
        ["declare how the operators bind\n\
          left or;\nleft and;\nleft == != < <= > >=;\nleft + -;\nleft * /;\nright ^;"]
    );
}

#[test]
fn a_forgotten_operator_is_set_among_the_others() {
    let known = "%left +; %left *; E -> E + E | E * E | n";
    let added = |operator: &str| fixes(&format!("{known} | E {operator} E")).remove(0);
    assert!(added("-").ends_with("\nleft + -;  // in place of the line with +"));
    assert!(added("<").ends_with("\nleft <;  // before the line with +"));
    assert!(added("^").ends_with("\nright ^;  // after the other precedence lines"));
}

#[test]
fn a_level_without_associativity_is_given_one() {
    let fix = fixes("%precedence +; E -> E + E | n").remove(0);
    assert!(fix.ends_with("\nleft +;  // in place of the line with +"), "{fix}");
}

#[test]
fn a_rule_of_operators_is_inlined_for_precedence_to_see_them() {
    assert_eq!(
        fixes("E -> E Op E | n; Op -> + | *"),
        ["declare how the operators bind\nleft +;\nleft *;\n\
          and write `#[inline]` before the rule `Op`"]
    );
}

#[test]
fn inlining_is_enough_if_the_operators_have_levels() {
    assert_eq!(
        fixes("%left +; %left *; E -> E Op E | n; Op -> + | *"),
        ["write `#[inline]` before the rule `Op`, so that the precedence of each operator applies"]
    );
}

#[test]
fn too_little_lookahead_is_never_silenced_by_precedence() {
    let text = "S -> A x y | a x z; A -> a";
    let (grammar, cause) = only_cause(text, Algorithm::Ielr);
    assert_eq!(cause.trouble, Trouble::Lookahead);
    assert_eq!(sentences(&grammar, &cause), ["a • x y", "a • x z"]);
    assert_eq!(
        fixes(text),
        [
            "write `#[inline]` before the rule `A`, which puts the choice off until more is read",
            "to follow both readings until the input leaves one, write `#[fork(x)]` before `A -> a`"
        ]
    );
}

#[test]
fn palindromes_are_left_undecided() {
    let (_, cause) = only_cause("S -> a S a | a", Algorithm::Ielr);
    assert_eq!(cause.trouble.is_ambiguous(), None);
    assert!(cause.examples.is_some() && cause.fixes.iter().all(|fix| fix.is_fork()));
}

#[test]
fn a_weak_algorithm_is_one_error_with_a_context_for_each_action() {
    let lr1_only = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c";
    let (grammar, cause) = only_cause(lr1_only, Algorithm::Lalr);
    assert_eq!(cause.trouble, Trouble::Algorithm);
    assert_eq!(sentences(&grammar, &cause), ["a c • d", "b c • d"]);
    assert_eq!(cause.fixes[0].algorithm, Algorithm::Ielr);

    let (_, cause) = only_cause("E -> E + T | T; T -> T * F | F; F -> n", Algorithm::Lr0);
    assert_eq!((cause.trouble, cause.choices.len()), (Trouble::Algorithm, 2));
}

#[test]
fn an_alternative_is_removed_only_if_nothing_is_lost() {
    assert_eq!(
        fixes("S -> a b | c | a b"),
        ["remove one of the identical alternatives `S -> a b`"]
    );
    assert_eq!(
        fixes("E -> T; T -> n | m; E -> n"),
        ["remove the alternative `E -> n`, since the other reading covers all its input"]
    );
    assert!(fixes("S -> A | B; A -> x | a; B -> x | b").iter().all(|fix| !fix.contains("remove")));
}

#[test]
fn an_ambiguity_between_two_losers_of_a_conflict_is_found() {
    let report = check_by(&grammar("S -> a c | A a; A -> () | ()"), Algorithm::Ielr);
    let ambiguity = report.causes.iter().find(|cause| cause.trouble == Trouble::Ambiguity);
    assert_eq!(ambiguity.unwrap().kind(), "reduce/reduce");
}

#[test]
fn the_macro_shows_five_causes_and_the_command_all() {
    let rules = (0..8).map(|i| format!("S -> s{i} E{i}; E{i} -> E{i} p{i} E{i} | n\n"));
    let grammar = grammar(&rules.collect::<String>());
    let mut options = Options::default();
    let report = check(&grammar, None, &options);
    assert_eq!(
        titles(&report)[5..],
        ["the grammar has 3 more causes of conflicts, beginning here"]
    );

    options.effort = Effort::Thorough;
    let report = check(&grammar, None, &options);
    assert_eq!(report.findings.len(), 8);
    assert!(report.causes.iter().all(|cause| !cause.fixes.is_empty()));
}

#[test]
fn expected_conflicts_cost_no_search_and_the_count_must_be_exact() {
    let grammar = grammar("E -> E + E | E * E | n");
    let expecting = |shift_reduce| {
        check_expecting(
            &grammar,
            Algorithm::Ielr,
            ConflictCounts { shift_reduce, reduce_reduce: 0 },
        )
    };
    let exact = expecting(4);
    assert!(exact.findings.is_empty() && exact.causes[0].examples.is_none());
    assert_eq!(
        titles(&expecting(5)),
        ["expected 5 shift/reduce conflicts, but the grammar has 4 shift/reduce conflicts"]
    );
    assert_eq!(expecting(3).causes[0].finding, Some(1));
}
