//! What `rightmost import` prints, and that `grammar!` reads it as the same grammar.

use fastrand::Rng;
use lr_testkit::{Shape, random_grammar};

use crate::bison::to_yacc;
use crate::common::rightmost;
use crate::imported;
use crate::reader::EVERYTHING;

/// The states and conflicts that `check` counts in a file, and what else it has to say.
pub(crate) fn checked(text: &str) -> ([u64; 3], bool, String) {
    let run = rightmost(&["check", "--no-explain", "-f", "json", "-"], text);
    let json = run.json();
    let counts = ["states", "shift_reduce", "reduce_reduce"].map(|key| json[key].as_u64().unwrap());
    (counts, run.status == 0, run.stderr)
}

/// The import, once it is known to have the same counts and to raise nothing.
#[track_caller]
pub(crate) fn faithful(text: &str) -> String {
    let import = imported(text);
    assert_eq!(checked(&import), (checked(text).0, true, String::new()), "{import}");
    import
}

#[test]
fn a_file_with_everything() {
    assert_eq!(faithful(EVERYTHING), include_str!("everything.txt"));
}

#[test]
fn a_textbook_grammar() {
    let expected = r#"rightmost::grammar! {
    pub struct Grammar;

    pub E -> "id" E_prime;

    E_prime -> "+" "id" E_prime | ();
}
"#;
    assert_eq!(faithful("E -> id E'\nE' -> + id E' | ε"), expected);
}

#[test]
fn names_are_mended_without_meeting_others() {
    let import = faithful(
        "%token self .\n%% a.b: a-b a_b type; a-b: self; a_b: .; type: _; _: token; token: ",
    );
    assert!(import.contains("pub a_b2 -> a_b3 a_b type_;"), "{import}");
    assert!(import.contains(r#"token self_ = "self";"#), "{import}");
}

#[test]
fn tokens_that_are_spelled_alike_get_texts_of_their_own() {
    let import = faithful(r#"%% %token x; s: "x" | x | 'x' | "" | '\n' | ' ' | '"' | '\\'"#);
    assert!(import.contains(r#"token x = "x3";"#) && import.contains(r#"| "x""#), "{import}");
}

#[test]
fn conflicts_are_expected_and_warnings_allowed() {
    let import =
        faithful("%token SPARE %left '!' %define lr.type lalr\n%% e: e e | 'n' | 'n'; lost: '!'");
    let attributes: Vec<_> =
        import.lines().map(str::trim).filter(|it| it.starts_with("#![")).collect();
    assert_eq!(
        attributes,
        [
            "#![algorithm(lalr)]",
            "#![expect_conflicts(shift_reduce = 1, reduce_reduce = 2)]",
            "#![allow(unreachable_rule, unused_token, useless_precedence, never_reduced)]",
        ]
    );
}

#[test]
fn error_and_the_end_can_have_levels() {
    faithful(
        "%token END 0 %left error END 'a'\n%% s: x error | x END | 'a' error | 'a' END; x: 'a'",
    );
}

#[test]
fn a_mid_rule_action_keeps_its_place_only_if_that_settles_a_conflict() {
    let heads = |text| {
        let import = faithful(text);
        let heads = import.lines().filter_map(|line| Some(line.split_once(" ->")?.0.trim()));
        heads.collect::<Vec<_>>().join(", ")
    };
    assert_eq!(heads("%% t: s 'x'; s: 'a' | 'a' {} 'y'"), "pub t, s, s_action");
    assert_eq!(heads("%% t: s 'x'; s: 'a' | 'a' {} 'x'"), "pub t, s, s_action, s");
}

#[test]
fn an_alternative_that_was_denied_its_level_still_loses_to_the_shift() {
    let import = imported("%left '+' %no-default-prec\n%% e: e '+' e | 'n'");
    assert!(import.contains("precedence LOWEST;\n    left \"+\";"), "{import}");
    assert!(import.contains(r#"#[prec(LOWEST)] e "+" e"#), "{import}");
    assert_eq!(checked(&import), ([5, 0, 0], true, String::new()));
}

#[test]
fn a_fault_that_no_statement_can_allow_fails_the_command() {
    let run = rightmost(&["import", "-"], "S -> a | b A\nA -> a A");
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("A -> \"a\" A;") && run.stderr.contains("<stdin>:2:1"), "{run:#?}");
    assert_eq!(rightmost(&["import", "-"], "grammar! { S -> \"a\"; }").status, 2);
}

#[test]
fn random_grammars_keep_their_automata() {
    let mut rng = Rng::with_seed(2);
    let mut compared = 0;
    for _ in 0..60 {
        let shape = Shape { precedence: true, entries: true, end: true };
        let text = to_yacc(&random_grammar(&mut rng, shape), "");
        // A table that can loop is refused, here as in the macro.
        if rightmost(&["import", "-"], &text).status == 0 {
            faithful(&text);
            compared += 1;
        }
    }
    assert!(compared > 20, "{compared}");
}
