//! Rules that never win.

use lr_core::lexer::{Lexer, Pattern, Spec};

use crate::{literal, regex, spec};

fn shadowed(spec: &Spec) -> Vec<(usize, usize, String)> {
    let shadowed = Lexer::new(spec).unwrap().shadowed();
    shadowed.into_iter().map(|found| (found.rule, found.winner, found.text)).collect()
}

#[test]
fn the_witness_is_short_and_readable() {
    let spec = spec([regex(r"(?s).+"), regex("[0-9]{3,}"), regex(r#""[^"]+""#), regex("é+")]);
    let expected = [(1, 0, "000".into()), (2, 0, "\"a\"".into()), (3, 0, "é".into())];
    assert_eq!(shadowed(&spec), expected);
}

#[test]
fn a_literal_beats_an_earlier_pattern() {
    assert_eq!(shadowed(&spec([regex("[a-z]+"), literal("if")])), []);
    assert_eq!(shadowed(&spec([regex("i[f]"), literal("if")])), [(0, 1, "if".into())]);
}

#[test]
fn several_rules_can_shadow_one_together() {
    let spec = spec([literal("+"), literal("-"), regex("[+-]")]);
    assert_eq!(shadowed(&spec), [(2, 0, "+".into())]);
}

#[test]
fn a_caseless_literal_shadows_its_other_spellings() {
    let spec = spec(["if", "IF"].map(|text| Pattern::CaselessLiteral(text.into())));
    assert_eq!(shadowed(&spec), [(1, 0, "if".into())]);
}

#[test]
fn a_soft_rule_shadows_none() {
    let mut spec = spec([regex("[a-z]+"), regex("[a-f]+")]);
    assert_eq!(shadowed(&spec), [(1, 0, "a".into())]);
    spec.rules[0].soft = true;
    assert_eq!(shadowed(&spec), []);
}

#[test]
fn default_whitespace_is_never_reported() {
    assert_eq!(shadowed(&spec([regex(r"\s+")])), []);
}
