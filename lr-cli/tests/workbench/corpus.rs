//! The figures and worked results of the classic grammars in the corpus.

use serde_json::{Value, json};

use crate::common::{corpus, rightmost};
use crate::{column, words};

#[track_caller]
fn ask(command: &str, name: &str, args: &[&str]) -> Value {
    let file = corpus(&format!("textbook/{name}.txt"));
    rightmost(&[&[command, &file, "--format", "json"], args].concat(), "").json()
}

/// The expected figures are read from the table in the corpus's own description.
#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn every_grammar_has_its_figures() {
    let description = std::fs::read_to_string(corpus("README.md")).unwrap();
    for file in std::fs::read_dir(corpus("textbook")).unwrap() {
        let path = file.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let row =
            description.lines().find(|line| line.starts_with(&format!("| {name} |"))).unwrap();
        let cells: Vec<_> = row.split('|').map(str::trim).skip(2).collect();

        let classes = ask("classify", name, &[]);
        assert_eq!(classes["ll1"], cells[5] == "yes", "{name}");
        for (algorithm, expected) in ["lr0", "slr", "lalr", "ielr", "lr1"].into_iter().zip(cells) {
            let report = ask("check", name, &["--algorithm", algorithm, "--no-explain"]);
            let found = format!(
                "{} ({},{})",
                report["states"], report["shift_reduce"], report["reduce_reduce"]
            );
            assert_eq!(found.trim_end_matches(" (0,0)"), expected, "{name} under {algorithm}");
            assert_eq!(classes[algorithm], !expected.contains('('), "{name} under {algorithm}");
            let states = ask("states", name, &["--algorithm", algorithm]);
            assert_eq!(report["states"], states["states"].as_array().unwrap().len());
        }
    }
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn traces_reduce_as_the_books_do() {
    for (name, input, reductions) in [
        ("aAcBe", "abbcde", "A -> b, A -> A b, B -> d, S -> a A c B e"),
        ("bb", "bab", "B -> b, B -> b, B -> a B, S -> B B"),
        ("sum", "(id + id)", "T -> id, E -> T, T -> id, E -> E + T, T -> ( E ), E -> T"),
    ] {
        for algorithm in ["lr0", "slr", "lalr", "ielr", "lr1"] {
            let trace = ask("trace", name, &[input, "--algorithm", algorithm]);
            assert_eq!(column(&trace["steps"], "production").join(", "), reductions);
            assert_eq!(trace["accepted"], true);
        }
    }
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn assignments_need_more_than_slr() {
    let table = ask("table", "assign", &["--algorithm", "slr"]);
    assert_eq!(column(&table["conflicts"], "token"), ["="]);
    let state = table["conflicts"][0]["state"].to_string();
    let states = ask("states", "assign", &["--algorithm", "slr", "--state", &state]);
    assert_eq!(column(&states["states"][0]["items"], "item"), ["S -> L • = R", "R -> L •"]);
    assert_eq!(words(&ask("sets", "assign", &[])["nonterminals"][2]["follow"]), "= $");

    let mut merges = column(&ask("states", "assign", &["--algorithm", "lalr"])["states"], "merges");
    merges.retain(|sources| sources.contains(' '));
    assert_eq!(merges, ["4 11", "5 12", "7 13", "8 10"]);
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn phrases_and_handles() {
    let tree = ask("tree", "lists", &["(Sd(T)db)"]);
    let phrases = |kind: &str| -> Vec<_> {
        let all = tree["phrases"].as_array().unwrap().iter().filter(|it| it[kind] != false);
        all.map(|it| words(&it["phrase"]).replace(' ', "")).collect()
    };
    assert_eq!(phrases("phrase"), ["S", "(T)", "Sd(T)", "b", "Sd(T)db", "(Sd(T)db)"]);
    assert_eq!(phrases("direct"), ["S", "(T)", "b"]);
    assert_eq!(phrases("prime"), ["(T)", "b"]);
    assert_eq!(words(&tree["handle"]), "S");
    assert_eq!(words(&tree["leftmost_prime_phrase"]), "( T )");

    let tree = ask("tree", "aaab", &["aaab"]);
    assert_eq!((&tree["handle"], &tree["phrases"][0]["start"]), (&json!([]), &json!(3)));
    assert_eq!(words(&ask("tree", "aaab", &["aaAb"])["handle"]), "a A");
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn arithmetic_without_left_recursion() {
    let sets = &ask("sets", "arith_ll", &["--algorithm", "ll1"]);
    assert_eq!(column(&sets["nonterminals"], "nonterminal"), ["E", "E'", "T", "T'", "F"]);
    assert_eq!(column(&sets["nonterminals"], "first")[0], "n (");
    assert_eq!(column(&sets["nonterminals"], "follow")[1..4], [") $", "+ - ) $", "+ - ) $"]);

    let rewritten = rightmost(&["rewrite", &corpus("textbook/arith.txt")], "").stdout;
    let expected = std::fs::read_to_string(corpus("textbook/arith_ll.txt")).unwrap();
    assert_eq!(rewritten, format!("S -> E\n{expected}"));
}

#[test]
#[ignore = "needs RIGHTMOST_CORPUS"]
fn operator_precedence() {
    for (name, expected) in [("etf", true), ("ambiguous", false), ("bb", false)] {
        assert_eq!(ask("classify", name, &[])["operator_precedence"], expected, "{name}");
    }
    let sets = ask("sets", "etf", &["--algorithm", "operator"]);
    assert_eq!(column(&sets["nonterminals"], "firstvt"), ["+ * ( i", "* ( i", "( i"]);
    assert_eq!(column(&sets["nonterminals"], "lastvt"), ["+ * ) i", "* ) i", ") i"]);

    let table = ask("table", "etf", &["--algorithm", "operator"]);
    let terminals = ["+", "*", "i", "(", ")"];
    let row = |left| {
        terminals.map(|right| table["relations"][left][right][0].as_str().unwrap_or(" ")).concat()
    };
    assert_eq!(terminals.map(row), ["><<<>", ">><<>", ">>  >", "<<<<=", ">>  >"]);
}
