//! Where `#[fork]` and `#[prefer]` end up, and what a check says of them.

use lr_core::check::Lint;

use crate::model;

/// Each production that has a preference, with its own number and that of what is inlined.
fn preferences(text: &str) -> Vec<String> {
    let grammar = model(text).grammar;
    let show = |id| {
        let lr_core::Preference { own, inlined } = grammar.production(id).preference;
        ((own, inlined) != (0, 0))
            .then(|| format!("{}: {own} {inlined}", grammar.show_production(id)))
    };
    grammar.productions().filter_map(show).collect()
}

/// The lint of each diagnostic, or `None` for an error.
fn lints(text: &str) -> Vec<Option<Lint>> {
    let model = model(text);
    model.check(&model.options()).diagnostics.iter().map(|it| it.lint).collect()
}

#[test]
fn a_preference_reaches_through_options_templates_and_inlining() {
    assert_eq!(
        preferences(
            r#"S -> #[prefer(-2)] "a" I? | T<"c">; #[inline] I -> #[prefer(3)] "b"; T<X> -> #[prefer] X;"#
        ),
        [r#"S -> "a" "b": -2 3"#, r#"S -> "a": -2 0"#, r#"T<"c"> -> "c": 1 0"#]
    );
}

#[test]
fn a_fork_reaches_through_options_templates_and_inlining() {
    let rules = r#"S -> A "x" "y" | B "x" "z"; B -> "a";"#;
    assert_eq!(lints(&format!(r#"{rules} A -> "a";"#)), [None]);
    for marked in [
        r#"A -> #[fork("x")] "a" "b"?;"#,
        r#"A -> T<"x">; T<X> -> #[fork(X)] "a";"#,
        r#"A -> I; #[inline] I -> #[fork] "a";"#,
        r#"A -> #[fork] "a" "b"? "c"? "d"? "e"? "f"? "g"?;"#,
    ] {
        assert_eq!(lints(&format!("{rules} {marked}")), [], "{marked}");
    }
}

#[test]
fn each_warning_can_be_allowed_on_its_statement_or_everywhere() {
    for (lint, option, rules) in [
        (Lint::AmbiguousFork, "#![fork]", r#"S -> S S | "a";"#),
        (Lint::UselessAttribute, "", r#"S -> #[fork] "a";"#),
        (Lint::UselessAttribute, "", r#"S -> T<"a"> T<"b">; T<X> -> #[prefer] X;"#),
    ] {
        let name = lint.name();
        let (others, last) = rules.split_at(rules.find("T<X>").unwrap_or(0));
        assert_eq!(lints(&format!("{option} {rules}")), [Some(lint)], "{rules}");
        assert_eq!(lints(&format!("{option} #![allow({name})] {rules}")), []);
        assert_eq!(lints(&format!("{option} {others} #[allow({name})] {last}")), []);
    }
    assert_eq!(lints(r#"#![fork] S -> "a";"#), [Some(Lint::UselessAttribute)]);
    assert_eq!(lints(r#"#![fork] #![allow(useless_attribute)] S -> "a";"#), []);
}
