//! Tests of `rightmost fix`, and of the edits in `check`'s JSON.

#[path = "../common/mod.rs"]
mod common;

mod encodings;
mod manual;
#[cfg(unix)]
mod unix;

use std::fs;
use std::path::PathBuf;

use common::{Run, rightmost};
use serde_json::json;

const SUMS: &str = "%left '+'\n%%\ne: e '+' e | e '*' e | 'n';\n";
const FIXED_SUMS: &str = "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'n';\n";

/// A file in a folder of its own.
struct Scratch {
    folder: tempfile::TempDir,
    path: PathBuf,
}

impl Scratch {
    fn new(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        fs::write(&path, content).unwrap();
        Self { folder, path }
    }

    /// Runs a command on the file, from its folder.
    fn run(&self, name: &str, args: &[&str]) -> Run {
        let mut command = common::command();
        command.arg(name).arg(self.path.file_name().unwrap()).args(args);
        let output = command.current_dir(&self.folder).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into());
        Run { status: output.status.code().unwrap(), stdout, stderr }
    }

    fn text(&self) -> String {
        fs::read_to_string(&self.path).unwrap()
    }
}

#[test]
fn without_write_the_file_stays() {
    let file = Scratch::new("gram.y", SUMS);
    let run = file.run("fix", &[]);
    assert_eq!((run.status, &*file.text()), (0, SUMS));
    assert!(run.stdout.starts_with("--- gram.y\n+++ gram.y\n@@ -1,3 +1,4 @@\n"), "{}", run.stdout);
    assert!(run.stderr.ends_with("note: `--write` would fix 1 problem\n"), "{}", run.stderr);
    assert!(file.run("fix", &["--color", "always"]).stdout.contains("\x1b[32m+%left '*'"));
}

#[test]
fn write_applies_the_diff_and_then_has_nothing_to_do() {
    let file = Scratch::new("gram.y", SUMS);
    let diff = file.run("fix", &[]).stdout;
    let run = file.run("fix", &["--write"]);
    assert_eq!((run.status, run.stdout, &*file.text()), (0, diff, FIXED_SUMS));
    let run = file.run("fix", &["--write"]);
    assert_eq!(
        (run.status, &*run.stdout, &*run.stderr),
        (0, "", "note: there is nothing to fix\n")
    );
    assert_eq!(fs::read_dir(&file.folder).unwrap().count(), 1);
}

#[test]
fn standard_input_comes_back_whole() {
    assert_eq!(rightmost(&["fix", "--write", "-"], SUMS).stdout, FIXED_SUMS);
    assert_eq!(rightmost(&["fix", "--write", "-"], FIXED_SUMS).stdout, FIXED_SUMS);
    assert!(rightmost(&["fix", "-"], SUMS).stdout.starts_with("--- <stdin>\n"));
}

#[test]
fn a_real_choice_is_left_and_the_rest_is_fixed() {
    let choice = "s: a | b; a: 'x' | 'y'; b: 'x' | 'z';\n";
    let file = Scratch::new("gram.y", format!("{SUMS}e: '[' s ']'; {choice}"));
    assert!(file.run("fix", &[]).stderr.contains("--> gram.y (as fixed):5:"));
    let run = file.run("fix", &["--write"]);
    assert_eq!((run.status, file.text()), (1, format!("{FIXED_SUMS}e: '[' s ']'; {choice}")));
    for words in [
        "--> gram.y:5:",
        "reduce ']' */` after `a -> 'x'`",
        "reduce ']' */` after `b -> 'x'`",
        "left 1 error to you, since only you can tell which fix is right",
    ] {
        assert!(run.stderr.contains(words), "no {words} in\n{}", run.stderr);
    }
}

#[test]
fn no_action_is_deleted_unasked() {
    for (text, action) in [
        (r#"grammar! { S: u8 -> "a" => 1 | "a" => 2; }"#, " => 2"),
        (r#"grammar! { S: u8 -> T | "a" => 2; T: u8 -> "a" => 1 | "b" => 3; }"#, ""),
        ("%%\ns: 'a' { $$ = 1; } | 'a' { $$ = 2; };", " { $$ = 2; }"),
    ] {
        let run = rightmost(&["fix", "--write", "-"], text);
        assert_eq!((run.status, &*run.stdout), (1, text));
        assert!(run.stderr.contains("Its action goes with it."), "{}", run.stderr);
        if !action.is_empty() {
            assert_eq!(rightmost(&["fix", "-"], text.replace(action, "")).status, 0);
        }
    }
}

#[test]
fn fixes_of_one_alternative_are_applied_in_turn() {
    let text =
        "%%\ns: v 'b' w 'c' 'd' { f($3); } | 'a' 'b' 'x' | v 'b' 'e' 'c' 'y';\nv: 'a';\nw: 'e';\n";
    let run = rightmost(&["fix", "--write", "-"], text);
    let fixed = "%%\ns: 'a' 'b' 'e' 'c' 'd' { f($3); } | 'a' 'b' 'x' | 'a' 'b' 'e' 'c' 'y';\n";
    assert_eq!((run.status, &*run.stdout), (0, fixed), "{}", run.stderr);
    assert!(run.stderr.ends_with("fixed 2 problems\n"), "{}", run.stderr);
}

#[test]
fn every_grammar_of_a_rust_file_is_fixed_unless_one_is_picked() {
    let grammar = |name: &str, levels: &str| {
        let rule = r#"E -> E "+" E | E "*" E | "é";"#;
        format!("grammar! {{\n    struct {name};\n    left \"+\";\n{levels}    {rule}\n}}\n")
    };
    let fixed = "    left \"*\";\n";
    let broken = "grammar! { struct Broken; S -> Missing; }\n";
    let file = Scratch::new("lib.rs", grammar("A", "") + broken + &grammar("B", ""));

    assert_eq!(file.run("fix", &["--write", "--grammar", "B"]).status, 0);
    assert_eq!(file.text(), grammar("A", "") + broken + &grammar("B", fixed));

    let file = Scratch::new("lib.rs", grammar("A", "") + broken + &grammar("B", ""));
    let run = file.run("fix", &["--write"]);
    assert_eq!(file.text(), grammar("A", fixed) + broken + &grammar("B", fixed));
    assert!(run.status == 1 && run.stderr.contains("--> lib.rs:7:"), "{}", run.stderr);
}

#[test]
fn expected_conflicts_are_not_fixed_and_are_shown_if_others_were() {
    let accepted = format!("%expect 3\n{SUMS}");
    let run = rightmost(&["fix", "--write", "-"], &accepted);
    assert_eq!((run.status, run.stdout), (0, accepted));

    let text = format!("%expect 1\n{SUMS}e: '[' s ']'; s: 'i' s | 'i' s 'e' s | 'x';\n");
    let run = rightmost(&["fix", "--write", "-"], text);
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(run.stderr.contains("those that you expect"), "{}", run.stderr);
}

#[test]
fn what_cannot_be_fixed_is_refused() {
    let file = Scratch::new("grammar.txt", "E -> E + E | n");
    let run = file.run("fix", &["--write"]);
    assert_eq!((run.status, &*file.text()), (2, "E -> E + E | n"));
    assert!(run.stderr.contains("grammar.txt is in textbook notation"), "{}", run.stderr);

    let file = Scratch::new("gram.y", "%%\ns: {");
    let run = file.run("fix", &["--write"]);
    assert_eq!((run.status, &*run.stdout, &*file.text()), (1, "", "%%\ns: {"));
    assert!(run.stderr.contains("this brace is never closed"), "{}", run.stderr);
}

#[test]
fn json_has_each_fix_with_its_edits() {
    let json = rightmost(&["check", "--format", "json", "-"], SUMS).json();
    let (conflict, edit) = (
        &json["conflicts"][0],
        json!({
            "start": 9, "end": 9, "line": 1, "column": 10, "end_line": 1, "end_column": 10,
            "text": "\n%left '*'",
        }),
    );
    let first = json!({ "text": conflict["fixes"][0], "choice": false, "edits": [edit] });
    assert_eq!(conflict["suggestions"][0], first);
    assert_eq!(json["diagnostics"][0]["suggestions"], conflict["suggestions"]);

    let json = rightmost(&["check", "--format", "json", "-"], "E -> E + E | n").json();
    let suggestion = &json["conflicts"][0]["suggestions"][0];
    assert_eq!((&suggestion["choice"], &suggestion["edits"]), (&json!(true), &json!([])));
}

#[test]
fn a_fix_quotes_the_element_of_a_repetition_as_it_is_written() {
    for (rules, element) in [
        (r#"S -> "a"* ** ",";"#, r#""a"*"#),
        (r#"S -> (E ";"?)+; E -> E "-" "n" | "-" "n" | "n";"#, r#"(E ";"?)"#),
    ] {
        let text = format!("grammar! {{ {rules} }}");
        let json = rightmost(&["check", "--format", "json", "-"], text).json();
        let fix = &json["conflicts"][0]["suggestions"][1];
        let (wording, rule) = (&fix["text"], &fix["edits"][1]["text"]);
        let [wording, rule] = [wording, rule].map(|it| it.as_str().unwrap().trim());
        assert!(wording.contains(&format!("in place of `{element}`")), "{wording}");
        assert!(rule.ends_with(&format!("] {element};")) && wording.contains(rule), "{rule}");
    }
}

#[test]
fn a_fork_is_left_to_the_author_and_its_edits_remove_the_conflict() {
    for rules in [
        r#"E -> "n" | "(" E ++ "," ")" | "(" P ++ "," ")" "=>" E; P -> "n";"#,
        r#"S -> "a"+ "x" | ("a" | "b")+ "y";"#,
        r#"S -> A "x" "y" | B "x" "z" | A "w" "y" | B "w" "z"; pub A -> #[fork("x")] "a"; pub B -> "a"; pub T -> S;"#,
    ] {
        let mut text = format!("grammar! {{ {rules} }}");
        let file = Scratch::new("parser.rs", &text);
        assert_eq!((file.run("fix", &["--write"]).status, &file.text()), (1, &text));

        let report = file.run("check", &["--format", "json"]).json();
        let fork = report["conflicts"][0]["suggestions"].as_array().unwrap().last().unwrap();
        for edit in fork["edits"].as_array().unwrap().iter().rev() {
            let [start, end] = ["start", "end"].map(|key| edit[key].as_u64().unwrap() as usize);
            text.replace_range(start..end, edit["text"].as_str().unwrap());
        }
        let fixed = Scratch::new("parser.rs", &text);
        let run = fixed.run("check", &[]);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{text}");
        let forks = &fixed.run("check", &["--format", "json"]).json()["forks"];
        assert!(run.stdout.contains(&format!("no conflicts, {forks} fork")), "{}", run.stdout);
    }
}
