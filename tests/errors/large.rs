//! Inputs on which anything that recursed would overflow.

use rightmost::{NodeKind, grammar};

grammar! {
    Items -> () | Items Item;
    Item -> Power ";";
    Power -> Atom "^" Power | Atom;
    Atom -> "x" | "(" Power ")" | error "!";

    explain "(" Power "x" => "an operator is missing";
}

#[test]
fn deep_nesting_that_is_never_closed() {
    let text = "(".repeat(100_000);
    let recovered = Grammar.parser().tree(&text);
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value.unwrap().root().leaves().count(), 100_000);
}

#[test]
fn a_deep_tree_is_printed_and_dropped() {
    let text = format!("{}x{};", "(".repeat(20_000), ")".repeat(20_000));
    let tree = Grammar.parser().tree(&text).value.unwrap();
    assert_eq!(tree.root().descendants().filter(|it| it.kind() == NodeKind::Rule).count(), 40_005);
    assert!(tree.to_string().contains("[40004] \"x\" 20000..20001\n"));
}
