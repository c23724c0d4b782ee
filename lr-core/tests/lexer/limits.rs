//! Large lexers build, and those that explode give an error that names the limit and the rule.

use lr_core::Terminal;
use lr_core::lexer::{Lexer, Pattern};

use crate::{error, literal, regex, spec};

const IDENTIFIER: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";

/// Distinct words of four to ten letters.
fn words(count: usize) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut words = std::collections::BTreeSet::new();
    while words.len() < count {
        words.insert((0..rng.usize(4..=10)).map(|_| rng.lowercase()).collect());
    }
    words.into_iter().collect()
}

#[test]
fn two_thousand_keywords_fit_beside_an_identifier() {
    let words = words(2000);
    let keywords = words.iter().cloned().map(Pattern::CaselessLiteral);
    let lexer = Lexer::new(&spec(keywords.chain([regex(IDENTIFIER)]))).unwrap();
    let terminal = |text: String| lexer.next(&text, 0, |_| true).terminal.map(Terminal::index);
    for (index, word) in words.iter().enumerate() {
        assert_eq!(terminal(word.to_uppercase()), Some(index + 1));
        assert_eq!(terminal(format!("{word}é")), Some(2001));
    }
}

#[test]
fn the_pattern_that_explodes_is_named() {
    let cases = [
        ("[ab]*a[ab]{30}".into(), "30000 states"),
        ("a{40000}".into(), "30000 states"),
        ("(a?){9000}b".into(), "steps to build it"),
        ("a{4000000000}".into(), "200000 characters"),
        ("((((a{99999}){99999}){99999}){99999}){99999}".into(), "200000 characters"),
        (format!("{}a{}", "(".repeat(5000), ")".repeat(5000)), "250 levels"),
        (format!("a{}", "+".repeat(5000)), "250 levels"),
    ];
    for (source, limit) in cases {
        let error = error([regex(r"\w+"), literal("abab"), regex(&source), regex("[0-9]+")]);
        assert_eq!(error.rule, Some(2), "{error}");
        assert!(error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn the_deepest_nesting_allowed_builds() {
    let source = format!("{}a{}", "(a|b".repeat(80), ")".repeat(80));
    let lexer = Lexer::new(&spec([regex(&source)])).unwrap();
    assert_eq!(lexer.next(&format!("{}aa", "b".repeat(80)), 0, |_| true).end, 81);
}

#[test]
fn no_rule_is_blamed_for_too_many() {
    let error = error(words(9000).iter().map(|word| literal(word)));
    assert_eq!(error.rule, None);
    assert!(error.to_string().starts_with("the tokens together"), "{error}");
}

#[test]
fn too_many_classes_are_refused() {
    let error = error((0x4e00..0x6000).map(|code| regex(&format!(r"[^\x{{{code:x}}}]"))));
    assert!(error.to_string().contains("characters into classes"), "{error}");
}
