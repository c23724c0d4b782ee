//! Each kind of change that a fix can make, as an edit of a `grammar!`.

use lr_cli::input::rust;
use lr_core::check::{Change, Finding, LevelName, Place, Suggestion};
use lr_core::{Algorithm, Associativity, Decision, Grammar, Nonterminal, ProductionId, Terminal};

/// The grammar after the changes, unless they cannot be written. The result must read again.
fn edited(body: &str, changes: impl FnOnce(&Names) -> Vec<Change>) -> Option<String> {
    const OPEN: &str = "grammar! {";
    let load = |text: &str| {
        let call = rust::read(text, &mut Vec::new()).remove(0);
        call.loaded.unwrap_or_else(|| panic!("{text}\n{:#?}", call.diagnostics))
    };
    let mut text = format!("{OPEN}{body}\n}}");
    let loaded = load(&text);
    let mut fix = Suggestion::new("", Vec::new());
    fix.changes = changes(&Names(&loaded.grammar));
    let located = loaded.locate(&Finding::error(Place::Grammar, "").suggest(fix)).unwrap();
    let edits = &located.fixes[0].edits;
    for edit in edits.iter().rev() {
        text.replace_range(edit.place.clone().unwrap(), &edit.text);
    }
    load(&text);
    (!edits.is_empty()).then(|| text[OPEN.len()..text.len() - 2].into())
}

#[track_caller]
fn check(before: &str, changes: impl FnOnce(&Names) -> Vec<Change>, after: &str) {
    assert_eq!(edited(before, changes).as_deref(), Some(after));
}

struct Names<'g>(&'g Grammar);

impl Names<'_> {
    fn token(&self, name: &str) -> Terminal {
        self.0.terminals().find(|&it| self.0.name(it).trim_matches('"') == name).unwrap()
    }

    fn rule(&self, name: &str) -> Nonterminal {
        self.0.nonterminals().find(|&it| self.0.name(it) == name).unwrap()
    }

    fn production(&self, rule: &str, index: usize) -> ProductionId {
        self.0.alternatives(self.rule(rule))[index]
    }

    fn level(&self, before: Option<u32>, token: &str) -> Change {
        let names = vec![LevelName::Token(self.token(token))];
        Change::DeclareLevel { before, associativity: Associativity::Left, names }
    }

    fn shift(&self, rule: &str, index: usize, tokens: &[&str]) -> Change {
        let (production, decision) = (self.production(rule, index), Decision::Shift);
        let tokens = tokens.iter().map(|name| self.token(name)).collect();
        Change::AddDirective { production, decision, tokens }
    }

    fn extract(&self, list: &str) -> Vec<Change> {
        let (list, name, decision) = (self.rule(list), "One".into(), Decision::Shift);
        vec![Change::ExtractElement { list, name, decision, tokens: Vec::new() }]
    }
}

#[test]
fn the_algorithm() {
    let lr1 = |_: &Names| vec![Change::UseAlgorithm(Algorithm::Lr1)];
    check("#![algorithm(slr)] S -> \"a\";", lr1, "#![algorithm(lr1)] S -> \"a\";");
    check("\n\tS -> \"a\";", lr1, "\n\t#![algorithm(lr1)]\n\tS -> \"a\";");
}

#[test]
fn inlining() {
    check(
        "\n  S -> P<\"a\">;\n  /// Doc.\n  // Comment.\n  P<X> -> X;",
        |it| vec![Change::Inline(it.rule("P<\"a\">"))],
        "\n  S -> P<\"a\">;\n  /// Doc.\n  // Comment.\n  #[inline]\n  P<X> -> X;",
    );
    check(
        "S -> T; T -> ();",
        |it| vec![Change::Inline(it.rule("T"))],
        "S -> T; #[inline] T -> ();",
    );
}

#[test]
fn new_levels_keep_comments_with_their_statements() {
    check(
        r#"
    // Loosest.
    #[allow(useless_precedence)]
    left "a"; // One.
    S -> "a" "b" "c" "d";"#,
        |it| vec![it.level(None, "c"), it.level(Some(0), "b"), it.level(None, "d")],
        r#"
    left "b";
    // Loosest.
    #[allow(useless_precedence)]
    left "a"; // One.
    left "c";
    left "d";
    S -> "a" "b" "c" "d";"#,
    );
    let first = |it: &Names| vec![it.level(None, "a")];
    check("\n  /// Doc.\n  S -> \"a\";", first, "\n  left \"a\";\n\n  /// Doc.\n  S -> \"a\";");
    check("S -> \"a\";", first, "left \"a\"; S -> \"a\";");
}

#[test]
fn levels_that_are_there() {
    check(
        r#"precedence "a"; left "b", "c"; S -> "a" "b" "c" "d" "e";"#,
        |it| {
            vec![
                Change::SetAssociativity { level: 0, associativity: Associativity::Right },
                Change::JoinLevel { level: 0, tokens: vec![it.token("d")] },
                Change::JoinLevel { level: 1, tokens: vec![it.token("e")] },
            ]
        },
        r#"right "a" "d"; left "b", "c", "e"; S -> "a" "b" "c" "d" "e";"#,
    );
}

#[test]
fn attributes_go_once_on_each_written_alternative() {
    check(
        r#"left A B; S -> #[prec(A)] "a" | n:"b" "c"? => f(n);"#,
        |it| {
            let name = || LevelName::Word("B".into());
            let set =
                |at| Change::SetPrecedence { production: it.production("S", at), name: name() };
            (0..3).map(set).collect()
        },
        r#"left A B; S -> #[prec(B)] "a" | #[prec(B)] n:"b" "c"? => f(n);"#,
    );
    check(
        r#"S -> #[shift("a")] "a" | "b" "c"? | ();"#,
        |it| {
            let both = ["a", "b"];
            vec![
                it.shift("S", 0, &["b"]),
                it.shift("S", 1, &both),
                it.shift("S", 2, &both),
                it.shift("S", 3, &[]),
            ]
        },
        r#"S -> #[shift("a", "b")] "a" | #[shift("a", "b")] "b" "c"? | #[shift] ();"#,
    );
}

#[test]
fn an_alternative_goes_with_one_bar() {
    let tall = "\n  S -> \"a\" => 1\n     /// Two.\n     | \"b\" => 2\n     | \"c\" => 3;";
    let commented = "\n  S -> \"a\" // One.\n     | \"b\";";
    for (before, removed, after) in [
        (r#"S -> "a" | "b" | "c";"#, &[0][..], r#"S -> "b" | "c";"#),
        (r#"S -> "a" | "b" | "c";"#, &[1], r#"S -> "a" | "c";"#),
        (r#"S -> "a" | "b" | "c";"#, &[0, 1], r#"S -> "c";"#),
        (r#"S -> "a" | #[shift] "b" | "c";"#, &[1, 2], r#"S -> "a";"#),
        (tall, &[1], "\n  S -> \"a\" => 1\n     | \"c\" => 3;"),
        (tall, &[1, 2], "\n  S -> \"a\" => 1;"),
        (commented, &[1], "\n  S -> \"a\" // One.\n     ;"),
        ("\n  S -> \"a\";\n  S -> \"b\";\n  T -> ();", &[1], "\n  S -> \"a\";\n  T -> ();"),
    ] {
        let remove = |it: &Names| {
            removed.iter().map(|&at| Change::RemoveAlternative(it.production("S", at))).collect()
        };
        check(before, remove, after);
    }
    let typed = r#"S: u8 -> "a" => 1; S -> "b" => 2;"#;
    assert_eq!(edited(typed, |it| vec![Change::RemoveAlternative(it.production("S", 0))]), None);
}

#[test]
fn a_repetition_is_replaced_wherever_it_is_written() {
    check(
        r#"S -> ("a"?)* "," P<"b"> P<"c">; P<X> -> X ("a"?)+;"#,
        |it| {
            vec![Change::ReplaceRepetition { list: it.rule("(\"a\"?)+"), element: "\"a\"".into() }]
        },
        r#"S -> "a"* "," P<"b"> P<"c">; P<X> -> X "a"*;"#,
    );
}

#[test]
fn an_extracted_element_keeps_its_type() {
    check(
        "\n  S -> (T \"=\" T?)+ \";\" (T \"=\" T?)*;\n  T: &'input [fn(u8) -> u8] -> \"t\" => &[];",
        |it| it.extract("(T \"=\" T?)+"),
        "\n  S -> One+ \";\" One*;\n  T: &'input [fn(u8) -> u8] -> \"t\" => &[];\n  \
         One: (&'input [fn(u8) -> u8], Option<&'input [fn(u8) -> u8]>) -> #[shift] (T \"=\" T?);",
    );
    check(r#"S -> "a"+;"#, |it| it.extract("\"a\"+"), r#"S -> One+; One -> #[shift] "a";"#);
    check(
        r#"S -> "a"+ => f($1);"#,
        |it| it.extract("\"a\"+"),
        r#"S -> One+ => f($1); One: &'input str -> #[shift] "a";"#,
    );
    assert_eq!(edited(r#"S -> P<"a">; P<X> -> X+;"#, |it| it.extract("\"a\"+")), None);
}
