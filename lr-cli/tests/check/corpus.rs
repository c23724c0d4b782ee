//! The conflicts of real grammars, beside what `bison -Wcounterexamples` makes of them.

use std::process::Command;

use serde_json::Value;

use crate::common::{corpus, rightmost};

/// A grammar of the corpus, less any declaration that its conflicts are expected.
fn text(name: &str) -> String {
    let text = std::fs::read_to_string(corpus(&format!("grammars/{name}.y"))).unwrap();
    text.lines().filter(|line| !line.starts_with("%expect")).collect::<Vec<_>>().join("\n")
}

fn causes(name: &str) -> Vec<Value> {
    let json = rightmost(&["check", "-a", "lalr", "-f", "json", "-"], text(name)).json();
    json["conflicts"].as_array().unwrap().clone()
}

#[test]
#[ignore = "needs the corpus"]
fn every_cause_has_an_example_and_a_verdict() {
    let expected =
        [("awk", 12, 1), ("c11", 2, 0), ("yara", 1, 0), ("lua53", 2, 0), ("cmake_java", 3, 0)];
    for (name, ambiguous, unambiguous) in expected {
        let causes = causes(name);
        let count = |verdict: bool| causes.iter().filter(|it| it["ambiguous"] == verdict).count();
        assert_eq!((count(true), count(false)), (ambiguous, unambiguous), "{name}");
        assert_eq!(causes.len(), ambiguous + unambiguous, "{name}");
        assert!(causes.iter().all(|cause| cause["examples"][0].is_string()), "{name}");
    }
}

/// For each of Bison's ambiguous examples: a token, and the right side of a production reduced.
fn bisons_ambiguities(name: &str) -> Vec<(String, String)> {
    let directory = tempfile::tempdir().unwrap();
    std::fs::write(directory.path().join("grammar.y"), text(name)).unwrap();
    let mut bison = Command::new("bison");
    bison.args(["-Wcounterexamples", "grammar.y"]).current_dir(&directory);
    let output =
        bison.env("TIME_LIMIT", "2").env("LC_ALL", "C.UTF-8").output().expect("bison runs");

    let messages = String::from_utf8(output.stderr).unwrap();
    let ambiguities = messages.split(" conflict on token").filter(|it| it.contains("\n  Example:"));
    let read = |message: &str| {
        let token = message.trim_start_matches('s').split_whitespace().next()?;
        let (_, derivation) = message.split_once("educe derivation")?;
        let mut nodes = derivation.split(['↳', '\n']).filter_map(|node| node.split_once(": "));
        let (_, rhs) = nodes.find(|(_, rhs)| rhs.contains('•'))?;
        let rhs: Vec<_> = rhs.split_whitespace().collect();
        Some((token.strip_suffix(',').unwrap_or(token).into(), format!("-> {}", rhs.join(" "))))
    };
    ambiguities.map(|message| read(message).expect(message)).collect()
}

/// Bison takes minutes over `awk`, where the test above leaves it no undecided cause to find.
#[test]
#[ignore = "needs the corpus and bison"]
fn an_ambiguity_is_found_wherever_bison_finds_one() {
    let mut compared = 0;
    for name in ["c11", "yara", "lua53", "cmake_java"] {
        let causes = causes(name);
        let ambiguous = causes.iter().filter(|cause| cause["ambiguous"] == true);
        let choices: Vec<_> = ambiguous.flat_map(|it| it["choices"].as_array().unwrap()).collect();
        for (token, reduced) in bisons_ambiguities(name) {
            let is_it = |choice: &&Value| {
                choice["tokens"].as_array().unwrap().iter().any(|it| *it == *token)
                    && choice["items"][0].as_str().unwrap().ends_with(&reduced)
            };
            assert!(choices.iter().any(is_it), "{name}: {reduced} on {token}");
            compared += 1;
        }
    }
    assert!(compared >= 5);
}
