//! Inputs on which anything that recursed would overflow, and anything quadratic would not end.

use rightmost::{NodeKind, Reporter, grammar};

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

/// Each `)` calls for reductions down the whole stack before it is refused, all on one line.
#[test]
fn many_errors_on_top_of_right_recursion() {
    let count = 3000;
    let text = format!("{}{}x;", "x^".repeat(50_000), "x)^x^".repeat(count));
    let errors = Grammar.parser().check(&text);
    assert_eq!(errors.len(), count);
    assert_eq!(errors[count - 1].location().unwrap().column, text.len() - 5);

    let mut reporter = Reporter::new("file", &text);
    assert!(errors.iter().all(|error| reporter.render(error).contains(r#"delete ")""#)));

    let text = format!("{}{}x;", "x^".repeat(50_000), "^!^x^".repeat(count));
    let recovered = Grammar.parser().recover(&text);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(()), count));
}

/// Outside the brackets each `stop` is a name, but only once the whole stack has been reduced.
#[test]
fn many_soft_tokens_refused_on_top_of_right_recursion() {
    grammar! {
        token Name = r"[a-z]+";
        soft "stop";
        Words: usize -> Word Words => $2 + 1 | Word => 1;
        Word -> Name | "[" Words "stop" "]";
    }
    let (refused, taken) = ("stop ".repeat(20_000), format!("[ {} stop ] ", "a ".repeat(200)));
    let text = [refused.as_str(), &taken].concat().repeat(2);
    assert_eq!(Grammar.parse(&text).unwrap(), 40_002);
    assert_eq!(Grammar.parse(&(text.clone() + "]")).unwrap_err().span().start, text.len());
}
