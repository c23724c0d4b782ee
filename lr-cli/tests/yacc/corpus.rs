//! Real grammars, against the figures that Bison gives for them.

use std::collections::HashMap;
use std::fs;

use crate::common::{corpus, rightmost};
use crate::import::checked;
use crate::imported;

/// The rows of `figures.tsv`, by the names of its columns.
pub(crate) fn figures() -> Vec<HashMap<String, String>> {
    let table = fs::read_to_string(corpus("grammars/figures.tsv")).unwrap();
    let mut rows = table.lines().map(|line| line.split('\t').map(String::from));
    let header = rows.next().unwrap();
    let rows: Vec<_> = rows.map(|row| header.clone().zip(row).collect()).collect();
    assert!(!rows.is_empty());
    rows
}

pub(crate) fn text(name: &str) -> String {
    fs::read_to_string(corpus(&format!("grammars/{name}.y"))).unwrap()
}

#[test]
#[ignore = "needs the corpus"]
fn states_and_conflicts_are_those_of_bison() {
    for row in figures() {
        let (name, text) = (&row["name"], text(&row["name"]));
        for algorithm in ["lalr", "ielr", "lr1"] {
            let [states, sr, rr] =
                ["states", "sr", "rr"].map(|it| &row[&format!("{algorithm}_{it}")]);
            if states != "-" {
                let json = rightmost(
                    &["check", "--no-explain", "-a", algorithm, "-f", "json", "-"],
                    &text,
                )
                .json();
                let found = ["rules", "states", "shift_reduce", "reduce_reduce"]
                    .map(|it| json[it].to_string());
                assert_eq!(
                    found.each_ref(),
                    [&row["rules"], states, sr, rr],
                    "{name}, {algorithm}"
                );
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn imports_have_the_same_states_and_conflicts() {
    for row in figures() {
        let counts = ["ielr_states", "ielr_sr", "ielr_rr"].map(|it| row[it].parse().unwrap());
        let import = imported(&text(&row["name"]));
        assert_eq!(checked(&import), (counts, true, String::new()), "{}", row["name"]);
    }
}
