//! What each method shows, on grammars whose results can be checked by eye.

use serde_json::json;

use crate::{EXPRESSIONS, column, json, run, words};

const OPERATORS: &str = "%nonassoc <\n%left +\nE -> E < E | E + E | n";

#[test]
fn the_lr_table_is_laid_out_as_in_a_textbook() {
    let expected = "\
Productions
  0  S' -> S
  1  S -> S S
  2  S -> a

SLR(1) table
            ACTION           GOTO
  state  │  a        $    │  S
  0      │  s2            │  1
  1      │  s2       acc  │  3
  2      │  r2       r2   │
  3      │  [s2/r1]  r1   │  3

[ ] is a conflict, in which the parser takes the first.

Conflicts
  state  on  choices
      3  a   shift S -> • a  or  reduce S -> S S
";
    assert_eq!(run("table", "S -> S S | a", &["--algorithm", "slr"]).stdout, expected);
}

#[test]
fn cells_that_precedence_decided_are_marked() {
    let text = run("table", OPERATORS, &["--state", "5"]).stdout;
    assert!(text.contains("5      │  err*  s4*     r1"), "{text}");
    let table = json("table", OPERATORS, &[]);
    assert_eq!(column(&table["precedence"], "verdict"), ["error", "shift", "reduce", "reduce"]);
    assert_eq!(run("trace", OPERATORS, &["n<n<n"]).status, 1);
}

#[test]
fn items_have_the_lookaheads_of_their_algorithm() {
    let lookaheads = |algorithm| {
        let states = json("states", EXPRESSIONS, &["--algorithm", algorithm, "--state", "2"]);
        assert_eq!(column(&states["states"][0]["items"], "item"), ["E -> T •", "T -> T • * F"]);
        column(&states["states"][0]["items"], "lookaheads")
    };
    assert_eq!(lookaheads("lr0"), [""; 0]);
    assert_eq!(lookaheads("slr"), ["+ ) $"]);
    assert_eq!(lookaheads("lalr"), ["+ ) $", "+ * ) $"]);
    assert_eq!(lookaheads("lr1"), ["+ $", "+ * $"]);
}

#[test]
fn a_trace_shows_both_stacks_and_the_input() {
    let step = &json("trace", EXPRESSIONS, &["i+i*i"])["steps"][11];
    let expected = json!({
        "step": 12,
        "states": [0, 1, 6, 9, 7, 10],
        "symbols": ["$", "E", "+", "T", "*", "F"],
        "input": ["$"],
        "action": "reduce T -> T * F, go to 9",
        "production": "T -> T * F",
        "reading": 1,
        "opens": [],
        "parts_from": null,
        "meets": null,
    });
    assert_eq!(*step, expected);
}

#[test]
fn a_rejection_lists_all_that_could_have_come() {
    // SLR(1) reduces on `)` before it notices, and ends in a state that knows nothing of `*`.
    let run = run("trace", EXPRESSIONS, &["i)", "--algorithm", "slr"]);
    assert_eq!(run.status, 1);
    assert!(
        run.stderr.contains("expected `+`, `*` or the end of the input, found `)`"),
        "{run:#?}"
    );
}

#[test]
fn ll1_shows_its_conflicts_and_still_parses() {
    let grammar = "S -> i S R | x\nR -> ε | e S";
    let table = json("table", grammar, &["--algorithm", "ll1"]);
    assert_eq!(table["table"]["R"], json!({ "e": ["R -> ε", "R -> e S"], "$": ["R -> ε"] }));
    assert_eq!(column(&table["conflicts"], "token"), ["e"]);
    let trace = json("trace", grammar, &["ixex", "--algorithm", "ll1"]);
    let expanded = ["S -> i S R", "S -> x", "R -> e S", "S -> x"];
    assert_eq!(column(&trace["steps"], "production"), expanded);
}

#[test]
fn operator_precedence_reduces_prime_phrases_only() {
    let trace = json("trace", EXPRESSIONS, &["(i+i)*i", "--algorithm", "operator"]);
    let reduced = "F -> i, F -> i, E -> E + T, F -> ( E ), F -> i, T -> T * F";
    assert_eq!(column(&trace["steps"], "production").join(", "), reduced);

    let refusal = run("table", "S -> A A\nA -> a", &["--algorithm", "operator"]);
    assert!(refusal.status == 1 && refusal.stderr.contains("A and A are side by side"));
    let table = json("table", "E -> E + E | n", &["--algorithm", "operator"]);
    assert_eq!(words(&table["relations"]["+"]["+"]), "< >");
    assert_eq!(column(&table["conflicts"], "production"), ["E -> E + E"; 2]);
}

#[test]
fn a_tree_is_found_where_the_table_guesses_wrong() {
    let palindromes = "S -> a S a | b S b | ε";
    assert_eq!(run("trace", palindromes, &["abba"]).status, 1);
    let forms = column(&json("tree", palindromes, &["abba"])["derivation"], "form");
    assert_eq!(forms, ["S", "a S a", "a b S b a", "a b b a"]);
    assert_eq!(run("tree", palindromes, &["abab"]).status, 1);
}

#[test]
fn no_trace_hangs() {
    for (grammar, algorithm, cause) in [
        ("E -> E + a | a", "ll1", "left-recursive"),
        ("%start S\nA -> A | a\nS -> A", "lalr", "round in circles"),
        ("%start S\nB -> ε\nS -> B S a | A\nA -> ε", "lr1", "round in circles"),
    ] {
        let run = run("trace", grammar, &["a", "--algorithm", algorithm]);
        assert!(run.status == 1 && run.stderr.contains(cause), "{run:#?}");
    }
}

#[test]
fn a_chain_of_ten_thousand_rules_works() {
    let chain: String = (0..10_000).map(|i| format!("r{i} -> r{}\n", i + 1)).collect();
    let chain = format!("{chain}r10000 -> x");
    assert!(run("tree", &chain, &["x"]).stdout.contains("(depth 10001) └─ x"));
    assert_eq!(run("generate", &chain, &["--count", "1"]).stdout, "x\n");
}

#[test]
fn rewriting_is_that_of_the_textbook() {
    let rewrite = |grammar, args: &[&str]| run("rewrite", grammar, args).stdout;
    assert_eq!(
        rewrite("S -> A a | b\nA -> A c | S d | ε", &[]),
        "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n"
    );
    let both = "<s> ::= <s> a | b c | b d";
    assert_eq!(
        rewrite(both, &["--only", "common-prefixes"]),
        "<s> -> <s> a | b <s'>\n<s'> -> c | d\n"
    );
    assert_eq!(
        rewrite(both, &["--only", "left-recursion"]),
        "<s> -> b c <s'> | b d <s'>\n<s'> -> a <s'> | ε\n"
    );
    assert_eq!(rewrite("S -> S '|' a | a", &[]), "S -> a S'\nS' -> \"|\" a S' | ε\n");
}

#[test]
fn generated_sentences_follow_the_seed_and_the_precedence() {
    let generate = |seed| run("generate", OPERATORS, &["--seed", seed, "--length", "9"]).stdout;
    let sentences = generate("1");
    assert_eq!(sentences, generate("1"));
    assert_ne!(sentences, generate("2"));
    assert_eq!(sentences.lines().count(), 10);
    assert!(sentences.lines().all(|it| it.matches('<').count() <= 1 && it.split(' ').count() <= 9));
}
