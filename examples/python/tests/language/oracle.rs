//! Agreement with CPython, which `oracle.py` asks.

use std::env;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::{dump, samples};

/// A text, and CPython's tree of it or its reason to refuse it.
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) text: String,
    tree: Result<String, String>,
}

pub(crate) fn cases(arguments: &[&str], input: &str) -> Vec<Case> {
    let python = env::var_os("RIGHTMOST_PYTHON").expect("RIGHTMOST_PYTHON names Python 3.12");
    let mut command = Command::new(python);
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/language/oracle.py")).args(arguments);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    // The oracle writes nothing until it has read all.
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let output = String::from_utf8(output.stdout).unwrap();
    let fields: Vec<_> = output.split_terminator('\0').collect();
    let case = |&[name, text, tree]: &[&str; 3]| Case {
        name: name.into(),
        text: text.into(),
        tree: tree.strip_prefix('!').map_or_else(|| Ok(tree.into()), |reason| Err(reason.into())),
    };
    fields.as_chunks().0.iter().map(case).collect()
}

/// How the example differs from CPython on a case, if it does.
fn difference(Case { name, text, tree }: &Case) -> Option<String> {
    let ours = python::parser().parse(text).map(|body| dump::module(text, &body));
    match (ours, tree) {
        (Ok(ours), Ok(theirs)) if ours != *theirs => {
            let same = ours.chars().zip(theirs.chars()).take_while(|(a, b)| a == b).count();
            let near =
                |dump: &str| String::from_iter(dump.chars().skip(same.max(80) - 80).take(160));
            Some(format!(
                "{name}:\n  we give    {:?}\n  ast gives  {:?}",
                near(&ours),
                near(theirs)
            ))
        }
        (Ok(_), Err(reason)) => Some(format!("{name} is accepted, despite: {reason}")),
        (Err(error), Ok(_)) => Some(format!("{name} is refused: {error}")),
        _ => None,
    }
}

/// Asserts that there is no difference, and returns how many texts are valid and how many not.
fn agree(cases: &[Case]) -> (usize, usize) {
    let differences: Vec<_> = cases.iter().filter_map(difference).collect();
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
    let valid = cases.iter().filter(|case| case.tree.is_ok()).count();
    println!("{valid} valid and {} invalid texts agree", cases.len() - valid);
    (valid, cases.len() - valid)
}

#[test]
#[ignore = "needs RIGHTMOST_PYTHON"]
fn the_standard_library_has_the_trees_of_ast() {
    assert!(agree(&cases(&["library"], "")).0 > 500);
}

#[test]
#[ignore = "needs RIGHTMOST_PYTHON"]
fn mutations_are_judged_as_ast_does() {
    let (valid, invalid) = agree(&cases(&["statements", "10000"], ""));
    assert!(valid > 500 && invalid > 5000);
}

#[test]
#[ignore = "needs RIGHTMOST_PYTHON"]
fn samples_are_judged_as_ast_does() {
    agree(&cases(
        &["texts"],
        &samples::valid().chain(samples::invalid()).collect::<Vec<_>>().join("\0"),
    ));
}

/// The library has few patterns, type parameters or nested f-strings to break.
#[test]
#[ignore = "needs RIGHTMOST_PYTHON"]
fn mutations_of_samples_are_judged_as_ast_does() {
    let texts = Vec::from_iter(samples::valid()).join("\0");
    let (valid, invalid) = agree(&cases(&["texts", "20000"], &texts));
    assert!(valid > 1000 && invalid > 10_000);
}
