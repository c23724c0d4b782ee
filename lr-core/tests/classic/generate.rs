//! Generated sentences belong to the language, and sampled texts to their patterns.

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::classic::{Generator, Sampler};
use lr_core::lexer::{Context, Pattern};
use lr_testkit::{derivations, grammar, show};

use crate::grammars;

#[test]
fn sentences_are_derivable_and_short_enough() {
    for (grammar, mut rng) in grammars(200) {
        let (generator, start) = (Generator::new(&grammar), grammar.entries()[0]);
        for limit in [0, 3, 8] {
            let sentence = generator.sentence(start, limit, &mut |n| rng.usize(..n));
            assert_eq!(sentence.is_some(), generator.shortest(start).unwrap() <= limit);
            let Some(sentence) = sentence else { continue };
            assert!(sentence.len() <= limit);
            assert!(derivations(&grammar, start, &sentence) > 0, "{}", show(&grammar));
        }
    }
}

#[test]
fn every_short_sentence_comes_up() {
    let grammar = grammar("S -> ( S ) S | ()");
    let (generator, mut rng) = (Generator::new(&grammar), Rng::with_seed(1));
    let mut draw = |_| generator.sentence(grammar.entries()[0], 6, &mut |n| rng.usize(..n));
    // The Catalan numbers count the balanced strings of up to three pairs.
    assert_eq!((0..500).map(&mut draw).collect::<BTreeSet<_>>().len(), 1 + 1 + 2 + 5);
}

#[test]
fn samples_match_their_patterns() {
    let mut rng = Rng::with_seed(1);
    for pattern in [r"[0-9]+(\.[0-9]+)?", r#""([^"\\]|\\.)*""#, r"\p{Han}{2,3}", "(?i)a|b{5}|[+-]"]
    {
        let sampler = Sampler::new(&Pattern::Regex(pattern.into()), &Context::default()).unwrap();
        let regex = regex::bytes::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for text in (0..50).map(|_| sampler.text(&mut |n| rng.usize(..n))) {
            assert!(regex.is_match(&text), "{pattern} does not match {text:x?}");
        }
    }
}
