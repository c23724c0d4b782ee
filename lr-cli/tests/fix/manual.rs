//! The manual's examples of fixing are what the command prints.

use crate::Scratch;

const MANUAL: &str = include_str!("../../../docs/command-line.md");

/// The first block in this language under the heading `fix`.
fn block(language: &str) -> &'static str {
    let (_, section) = MANUAL.split_once("\n## fix\n").unwrap();
    let (_, rest) = section.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn the_manual_shows_real_output() {
    let file = Scratch::new("calc.y", block("yacc"));
    let run = file.run("fix", &[]);
    assert_eq!(format!("$ rightmost fix calc.y\n{}{}", run.stdout, run.stderr), block("console"));

    let shown: serde_json::Value = serde_json::from_str(block("json")).unwrap();
    let json = file.run("check", &["--format", "json"]).json();
    assert_eq!(json["conflicts"][0]["suggestions"][0], shown);
}
