//! The examples of `explain`, where a fork is open.

use lr_core::pack::{Example, Explanations, Flaw};
use lr_core::{Algorithm, ParseTable};
use lr_testkit::{grammar, symbol};

/// The flaws of examples whose last word is the token refused.
fn flaws(examples: &[&str]) -> Vec<(usize, Flaw)> {
    let grammar = grammar(
        "%fork; S -> A , L x | B , L y | c R | d Q
         A -> n; B -> n; L -> l; S -> A , Q | B , R; Q -> m q; R -> m r",
    );
    let example = |words: &&str| {
        let mut prefix: Vec<_> = words.split(' ').map(|word| symbol(&grammar, word)).collect();
        Example { refused: prefix.pop().unwrap().terminal(), prefix }
    };
    let table = ParseTable::new(&grammar, Algorithm::Ielr).unwrap();
    let examples: Vec<_> = examples.iter().map(example).collect();
    Explanations::new(&grammar, &table, &examples).err().unwrap_or_default()
}

#[test]
fn an_example_may_go_through_any_reading() {
    assert_eq!(flaws(&["n , l x x", "n , l y y", "n , L y x", "n , R x"]), []);
    assert_eq!(flaws(&["n , x x"]), [(0, Flaw::FailsEarly(2))]);
}

#[test]
fn an_example_does_not_fail_if_one_reading_takes_its_token() {
    assert_eq!(flaws(&["n , l x", "n , l y"]), [(0, Flaw::DoesNotFail), (1, Flaw::DoesNotFail)]);
}

#[test]
fn an_example_claims_the_situation_of_each_reading() {
    let repeats = [(1, Flaw::Repeats(0)), (2, Flaw::Repeats(0))];
    assert_eq!(flaws(&["n , m x", "c m x", "d m x"]), repeats);
    assert_eq!(flaws(&["c m x", "d m x"]), []);
}
