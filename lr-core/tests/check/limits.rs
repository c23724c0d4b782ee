//! Grammars that are deep, wide or explosive get an answer all the same.

use lr_core::Algorithm;
use lr_core::check::Trouble;
use lr_testkit::grammar;

use crate::{check_by, titles};

/// `R0 -> R1`, and so on, and then `R10000 -> last`.
fn chain(last: &str) -> String {
    let links: String = (0..10_000).map(|i| format!("R{i} -> R{}\n", i + 1)).collect();
    format!("{links}R10000 -> {last}")
}

#[test]
fn a_conflict_at_the_end_of_a_long_chain_is_explained() {
    let grammar = grammar(&chain("R10000 + R10000 | n"));
    let report = check_by(&grammar, Algorithm::Lalr);
    assert_eq!(report.causes[0].trouble, Trouble::Ambiguity);
    assert_eq!(
        report.causes[0].examples.as_ref().unwrap()[0].show_sentence(&grammar),
        "n + n • + n"
    );
}

#[test]
fn a_long_cycle_is_one_short_error() {
    for (last, title) in [("R0 | n", "can consist of nothing"), ("R0 n", "can never be complete")] {
        let report = check_by(&grammar(&chain(last)), Algorithm::Lalr);
        let [finding] = &report.findings[..] else { panic!("{:?}", titles(&report)) };
        assert!(finding.title.contains(title));
        assert!(finding.notes.concat().len() < 400 && finding.labels.len() < 5);
    }
}

#[test]
fn a_conflict_whose_shortest_sentence_is_enormous_has_no_example() {
    let doubling: String = (0..80).map(|i| format!("D{i} -> D{0} D{0}\n", i + 1)).collect();
    let grammar = grammar(&format!("E -> E + E | D0\n{doubling}D80 -> n"));
    let report = check_by(&grammar, Algorithm::Ielr);
    assert_eq!(titles(&report), ["the parser has two ways to go on: shift/reduce conflict on `+`"]);
    assert_eq!(report.causes[0].trouble.is_ambiguous(), None);
}

#[test]
fn a_long_sentence_is_cut_to_what_is_near_the_choice() {
    let padding = "a ".repeat(100);
    let grammar = grammar(&format!("S -> {padding} E {padding}; E -> E + E | n"));
    let report = check_by(&grammar, Algorithm::Ielr);
    let shown = report.causes[0].examples.as_ref().unwrap()[0].show_sentence(&grammar);
    assert_eq!(shown, "… a a a a a a a a a n + n • + n a a a a a a a a a a …");
}
