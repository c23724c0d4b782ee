//! The commands on a grammar with forks.

use serde_json::json;

use crate::{column, json, run, words};

pub(crate) const STATEMENTS: &str = r#"grammar! {
    #![fork]
    token Name = r"[a-z]+";
    Stmt -> #[prefer] Type "*" Name ";" | Expr ";";
    Type -> Name;
    Expr -> Name | Expr "*" Expr;
}"#;

#[test]
fn the_table_and_the_states_show_forks_apart_from_conflicts() {
    let table = json("table", STATEMENTS, &[]);
    assert_eq!(table["action"]["4"][r#""*""#], json!(["r3", "r4"]));
    assert_eq!(column(&table["forks"], "state"), ["4", "9"]);
    assert_eq!(table["conflicts"], json!([]));
    assert!(run("table", STATEMENTS, &[]).stdout.contains("{s7/r5}"));

    let states = json("states", STATEMENTS, &["--state", "4"]);
    let choices = "reduce Type -> Name  or  reduce Expr -> Name";
    assert_eq!(states["states"][0]["forks"], json!([{ "token": r#""*""#, "choices": choices }]));
    let drawn = run("states", STATEMENTS, &["--format", "dot"]).stdout;
    assert_eq!((drawn.matches("color=purple").count(), drawn.matches("=red").count()), (2, 0));
}

#[test]
fn a_method_that_needs_a_fork_does_not_accept_the_grammar() {
    let classes = json("classify", STATEMENTS, &[]);
    assert_eq!(classes["lr1"], false);
    assert!(words(&classes["remarks"]["lr1"]).starts_with("12 states, 2 forks; in state 4"));
}

#[test]
fn a_trace_shows_readings_that_open_die_and_meet() {
    let trace = json("trace", STATEMENTS, &["t * x;"]);
    assert_eq!(column(&trace["steps"], "reading").concat(), "11212122212121");
    assert_eq!(
        (&trace["steps"][1]["opens"], &trace["steps"][12]["meets"]),
        (&json!([2]), &json!(1))
    );
    assert_eq!((&trace["accepted"], &trace["ambiguity"]), (&json!(true), &json!(null)));
    assert_eq!(column(&trace["preferred"], "over"), [r#"Stmt -> Expr ";""#]);

    let refused = run("trace", STATEMENTS, &["t * x y"]);
    assert_eq!(refused.stdout.matches("(the reading dies)").count(), 2);
    assert!(refused.stderr.contains(r#"expected "*" or ";", found `Name`"#), "{refused:#?}");
}

#[test]
fn an_ambiguity_fails_a_trace_and_is_a_warning_beside_a_tree() {
    let product = r#"Expr -> Expr "*" Expr"#;
    for (command, status, level) in [("trace", 1, "error"), ("tree", 0, "warning")] {
        let run = run(command, STATEMENTS, &["a * b * c;", "--format", "json"]);
        let ambiguity = json!({ "start": 0, "end": 5, "alternatives": [product, product] });
        assert_eq!((run.status, &run.json()["ambiguity"]), (status, &ambiguity));
        let title =
            format!("{level}: ambiguous input: this can be read as `{product}` in two ways");
        assert!(run.stderr.contains(&title) && run.stderr.contains("| ^^^^^^^^^\n"), "{run:#?}");
    }
    let tied = run("trace", STATEMENTS.replace("#[prefer]", ""), &["t * x;"]).stderr;
    assert!(tied.contains(r#"`Stmt -> Type "*" Name ";"` or as `Stmt -> Expr ";"`"#), "{tied}");
}

#[test]
fn an_empty_phrase_can_be_ambiguous() {
    let grammar = r#"grammar! { #![fork] S -> "a" E; E -> A | B; A -> (); B -> (); }"#;
    let run = run("trace", grammar, &["a"]);
    assert!(run.stderr.contains("`E -> A` or as `E -> B`\n --> input:1:2"), "{run:#?}");
}

#[test]
fn a_phrase_that_derives_itself_fails_a_trace_but_has_a_tree() {
    let grammar = "%glr-parser\n%%\ns: s | 'a' | 'a' 'b';";
    for (command, status) in [("trace", 1), ("tree", 0)] {
        let run = run(command, grammar, &["a"]);
        assert!(run.status == status && run.stderr.contains("endlessly many trees"), "{run:#?}");
    }
    let refused = run("trace", grammar, &["a a"]).stderr;
    assert!(refused.contains("expected 'b' or the end of the input"), "{refused}");
}

#[test]
fn the_tree_is_the_one_that_is_preferred() {
    let second = |grammar: &str| words(&json("tree", grammar, &["t * x;"])["tree"][1]["symbol"]);
    assert_eq!(second(STATEMENTS), "Type");
    assert_eq!(second(&STATEMENTS.replace("#[prefer]", "#[prefer(-1)]")), "Expr");
}

#[test]
fn a_soft_token_and_a_random_sentence_may_need_any_reading() {
    let grammar = r#"grammar! {
        #![fork]
        token Name = r"[a-z]+";
        soft "as";
        S -> A "," Name | B "," "as" "!";
        A -> "1";
        B -> "1";
    }"#;
    assert_eq!(json("trace", grammar, &["1, as!"])["accepted"], true);
    assert!(run("generate", grammar, &["--count", "20"]).stdout.contains('!'));
}

#[test]
fn ever_more_readings_stop_at_the_limit() {
    let grammar = r#"grammar! { #![fork] S -> S S | S S S | "a"; }"#;
    let sentences = run("generate", grammar, &["--length", "100000"]).stdout;
    assert_eq!(sentences.lines().count(), 2, "only `a` and `a a` are not ambiguous");
    let run = run("tree", grammar, &[&"a".repeat(300)]);
    assert!(run.status == 1 && run.stderr.contains("the limit is 200000 steps"), "{run:#?}");
}
