//! Whatever explodes is refused at its place, under a cap on memory and processor time.

use std::fs;
use std::process::Command;

use crate::common::corpus;

/// What `check` says in refusing a file, with 256 MB and 20 seconds to do so.
#[track_caller]
fn refusal(arguments: &[&str]) -> String {
    let capped = r#"ulimit -d 262144 && ulimit -t 20 && exec "$0" check "$@""#;
    let mut shell = Command::new("sh");
    let output =
        shell.args(["-c", capped, env!("CARGO_BIN_EXE_rightmost")]).args(arguments).output();
    let output = output.unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{stderr}");
    stderr
}

/// The statements start on line 2.
#[track_caller]
fn assert_refused(statements: &str, message: &str, place: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("grammar.rs");
    fs::write(&path, format!("grammar! {{\n{statements}\n}}")).unwrap();
    let said = refusal(&[path.to_str().unwrap()]);
    assert!(said.contains(message) && said.contains(&format!("grammar.rs:{place}")), "{said}");
}

#[test]
fn exponentially_many_states() {
    let countdown: String =
        (0..20).map(|i| format!(r#"R{i} -> "a" R{0} | "b" R{0};"#, i + 1)).collect();
    let rules = format!(r#"S -> "a" S | "b" S | "a" R0; {countdown} R20 -> "c";"#);
    assert_refused(&rules, "limit of 100000 states", "2:1");
}

#[test]
#[ignore = "needs the corpus"]
fn the_canonical_automaton_of_postgres() {
    let said = refusal(&["--algorithm", "lr1", &corpus("grammars/postgres.y")]);
    assert!(said.contains("limit of 100000 states"), "{said}");
}

#[test]
fn exponentially_many_states_of_the_lexer() {
    assert_refused(r#"token T = r"[ab]*a[ab]{30}"; S -> T;"#, "30000", "2:11");
}

#[test]
fn a_template_that_grows() {
    assert_refused(r#"Grow<X> -> X | Grow<(X X)>; S -> Grow<"a">;"#, "ever larger", "2:1");
}

#[test]
fn inlining_that_doubles() {
    let halves: String = (0..40).map(|i| format!("#[inline] R{i} -> R{0} R{0};", i + 1)).collect();
    assert_refused(&format!(r#"S -> R0; {halves} R40 -> "a";"#), "10000 symbols", "2:");
}

#[test]
fn groups_nested_thousands_deep() {
    let rule = format!(r#"S -> {}"a"{};"#, "(".repeat(5000), ")".repeat(5000));
    assert_refused(&rule, "limit of 64", "2:");
}
