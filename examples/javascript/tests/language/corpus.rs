//! The cases of test262-parser-tests.

use std::path::Path;
use std::{env, fs};

use javascript::Goal;
use javascript::ast::Kind;
use rightmost::Node;
use serde_json::Value;

use crate::{goal, shape, tree};

struct Case {
    text: String,
    goal: Goal,
    /// For a valid case, the same with all its parentheses and semicolons.
    explicit: Option<String>,
}

fn cases(are_valid: bool) -> Vec<Case> {
    let root = env::var_os("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS names the corpus");
    let lines = fs::read_to_string(Path::new(&root).join("javascript/cases.jsonl")).unwrap();
    let all = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let case = |it: Value| Case {
        text: it["text"].as_str().unwrap().into(),
        goal: goal(it["module"] == true),
        explicit: it["explicit"].as_str().map(Into::into),
    };
    all.filter(|it| it["valid"] == are_valid).map(case).collect()
}

/// The shape of a program. Twins spell their keys, names, numbers and strings anew.
fn outline(text: &str, goal: Goal) -> String {
    let spell = |token: Node| {
        let mut above = token.ancestors().take(3).map(Kind::of);
        let is_key = above.clone().any(|it| it == Some(Kind::Key))
            && !above.any(|it| it == Some(Kind::Operand));
        if is_key { "key" } else { token.declared_name() }.to_owned()
    };
    shape(tree(text, goal).unwrap_or_else(|error| panic!("{text:?}: {error}")).root(), &spell)
}

/// The twins that differ in more than that.
const UNFAITHFUL: [&str; 3] = [
    // For `a((1, 2, 3))`, which has one argument.
    "((function () {\n  a(((1), (2)), (3));\n})());\n",
    // These have lost an empty `{}`.
    "import \"foo\";\n",
    "import a from \"a\";\n",
];

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn valid_cases_have_the_trees_of_their_twins() {
    let cases = cases(true);
    let unlike = cases.iter().filter_map(|Case { text, goal, explicit }| {
        explicit.as_deref().filter(|twin| outline(text, *goal) != outline(twin, *goal))
    });
    assert_eq!((cases.len(), sorted(unlike)), (1507, UNFAITHFUL.to_vec()));
}

/// The invalid cases that are accepted. Each has its mistake inside a regular expression.
const ACCEPTED: [&str; 3] = ["/(?!.){0,}?/u", r"/\1/u", "/{*/u;"];

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn invalid_cases_are_refused() {
    let cases = cases(false);
    let accepted = cases.iter().filter(|it| tree(&it.text, it.goal).is_ok()).map(|it| &*it.text);
    assert_eq!((cases.len(), sorted(accepted)), (567, ACCEPTED.to_vec()));
}

fn sorted<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable();
    texts
}
