//! The interpreter that follows forks, against brute force.

use fastrand::Rng;
use lr_core::{
    Algorithm, ForkingInterpreter, Grammar, Interpreter, ParseFailure, ParseTable, Rejection,
    Terminal,
};
use lr_testkit::{
    Meaning, Sentences, Shape, derivations, grammar, meaning, mutate, random_forking_grammar,
    random_grammar, show, strings, tokens,
};

use crate::bracketed;

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1];

/// Sentences of an entry point, and a spoilt copy of each. All are short enough for the oracle.
fn inputs(rng: &mut Rng, grammar: &Grammar, entry: usize) -> Vec<Vec<Terminal>> {
    let (sentences, mut inputs) = (Sentences::new(grammar), Vec::new());
    for size in [2, 4, 7] {
        let sentence = sentences.derive(rng, grammar.entries()[entry], size);
        inputs.extend([mutate(rng, grammar, &sentence), sentence]);
    }
    inputs.retain(|input| input.len() <= 7);
    inputs.sort();
    inputs.dedup();
    inputs
}

/// How the inputs came out.
#[derive(Debug, Default)]
struct Tally {
    refused: usize,
    /// With one derivation, in a table that has forks.
    plain: usize,
    preferred: usize,
    ambiguous: usize,
    cyclic: usize,
}

impl Tally {
    fn check(
        &mut self,
        grammar: &Grammar,
        tables: &[ParseTable],
        entry: usize,
        input: &[Terminal],
    ) {
        let start = grammar.entries()[entry];
        let expected = meaning(grammar, start, input);
        let has_rivals = matches!(expected, Some(Meaning::One(_)))
            && grammar.productions().any(|it| grammar.production(it).preference.own != 0)
            && derivations(grammar, start, input) > 1;
        for table in tables {
            let found = ForkingInterpreter::new(grammar, table, entry).parse(input);
            let context = || format!("{found:?} for {input:?}\n{}", show(grammar));
            match (&expected, &found) {
                (Some(Meaning::None), Err(ParseFailure::Unexpected(_))) => self.refused += 1,
                (Some(Meaning::One(tree)), Ok(reduced)) if tree == reduced => {
                    if has_rivals {
                        self.preferred += 1;
                    } else if !table.forks().is_empty() {
                        self.plain += 1;
                    }
                }
                (Some(Meaning::Ambiguous), Err(ParseFailure::Ambiguous(ambiguity))) => {
                    let [first, second] = ambiguity.productions.map(|it| grammar.production(it));
                    let phrase = &input[ambiguity.span.clone()];
                    assert_eq!(first.lhs, second.lhs, "{}", context());
                    assert_eq!(derivations(grammar, first.lhs, phrase), 2, "{}", context());
                    self.ambiguous += 1;
                }
                (None | Some(Meaning::Ambiguous), Err(ParseFailure::Cyclic)) => self.cyclic += 1,
                _ => panic!("expected {expected:?}, found {}", context()),
            }
        }
    }

    fn of_random_grammars(seed: u64, count: usize, prefers: bool) -> Self {
        let (mut rng, mut tally) = (Rng::with_seed(seed), Self::default());
        for _ in 0..count {
            let shape = Shape { entries: true, ..Shape::default() };
            let grammar = random_forking_grammar(&mut rng, shape, prefers);
            let tables = ALGORITHMS.map(|it| ParseTable::new(&grammar, it).unwrap());
            let entry = rng.usize(..grammar.entries().len());
            for input in inputs(&mut rng, &grammar, entry) {
                tally.check(&grammar, &tables, entry, &input);
            }
        }
        println!("{tally:?}");
        tally
    }
}

#[test]
fn without_preferences_it_finds_no_tree_the_one_tree_or_an_ambiguity() {
    let Tally { refused, plain, ambiguous, cyclic, .. } = Tally::of_random_grammars(1, 2000, false);
    assert!([refused, plain, ambiguous, cyclic].iter().all(|&count| count > 1000));
}

#[test]
fn with_preferences_it_finds_the_tree_that_wins() {
    let Tally { preferred, ambiguous, .. } = Tally::of_random_grammars(2, 2500, true);
    assert!(preferred > 1000 && ambiguous > 500);
}

/// Few tokens and many ties make phrases that tie inside readings that win, lose or tie.
#[test]
fn a_tie_counts_only_inside_the_reading_that_wins() {
    let (mut rng, mut tally) = (Rng::with_seed(3), Tally::default());
    for _ in 0..1500 {
        let mut lines = vec![String::from("%fork")];
        let layers = [&["S"][..], &["A", "B"], &["C", "D"], &["E", "F"], &["x", "x x", "()"]];
        for pair in layers.windows(2) {
            for rule in pair[0] {
                for _ in 0..rng.usize(1..=2) {
                    let rhs = (0..rng.usize(1..=2)).map(|_| *rng.choice(pair[1]).unwrap());
                    let rhs = rhs.collect::<Vec<_>>().join(" ");
                    lines.push(format!("{rule} -> {rhs} %prefer {}", rng.u8(..4) / 3));
                }
                lines.extend((*rule != "S" && rng.u8(..5) == 0).then(|| format!("%helper {rule}")));
            }
        }
        let grammar = grammar(&lines.join("\n"));
        let table = [ParseTable::new(&grammar, Algorithm::Lalr).unwrap()];
        for input in strings(&grammar, 4) {
            tally.check(&grammar, &table, 0, &input);
        }
    }
    println!("{tally:?}");
    assert!(tally.preferred > 200 && tally.ambiguous > 500);
}

#[test]
fn with_precedence_and_the_end_in_rules_ielr_forks_as_canonical_lr1_does() {
    let (mut rng, mut accepted) = (Rng::with_seed(4), 0);
    for _ in 0..1000 {
        let shape = Shape { precedence: true, entries: false, end: true };
        let grammar = random_forking_grammar(&mut rng, shape, true);
        let tables = [Algorithm::Ielr, Algorithm::Lr1].map(|it| ParseTable::new(&grammar, it));
        let tables = tables.map(Result::unwrap);
        for input in inputs(&mut rng, &grammar, 0) {
            let [ielr, lr1] = [0, 1].map(|it| {
                ForkingInterpreter::new(&grammar, &tables[it], 0).parse(&input).map_err(|failure| {
                    matches!(failure, ParseFailure::Unexpected(_)).then_some(failure)
                })
            });
            assert_eq!(ielr, lr1, "{input:?}\n{}", show(&grammar));
            accepted += usize::from(ielr.is_ok());
        }
    }
    assert!(accepted > 1000, "too few: {accepted}");
}

#[test]
fn without_forks_it_is_the_parser_with_one_stack() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..1000 {
        let grammar =
            random_grammar(&mut rng, Shape { precedence: true, entries: false, end: true });
        let table = ParseTable::new(&grammar, Algorithm::Ielr).unwrap();
        for input in inputs(&mut rng, &grammar, 0) {
            let expected = Interpreter::new(&grammar, &table, 0).parse(&input).map_err(|it| {
                let (Rejection::Unexpected(position) | Rejection::Loops(position)) = it;
                ParseFailure::Unexpected(position)
            });
            let found = ForkingInterpreter::new(&grammar, &table, 0).parse(&input);
            assert_eq!(found, expected, "{input:?}\n{}", show(&grammar));
        }
    }
}

fn parse(rules: &str, input: &str) -> Result<String, ParseFailure> {
    let grammar = grammar(&format!("%fork; {rules}"));
    let table = ParseTable::new(&grammar, Algorithm::Ielr).unwrap();
    let reduced = ForkingInterpreter::new(&grammar, &table, 0).parse(&tokens(&grammar, input))?;
    Ok(bracketed(&grammar, &reduced))
}

#[test]
fn hidden_left_and_right_recursion_have_their_trees() {
    let left = "S -> A S b | x; A -> ()";
    assert_eq!(parse(left, "x b b").unwrap(), "[S [A] [S [A] [S x] b] b]");
    assert_eq!(parse(left, "x b x"), Err(ParseFailure::Unexpected(2)));
    let right = "S -> a S B B | (); B -> ()";
    assert_eq!(parse(right, "a a").unwrap(), "[S a [S a [S] [B] [B]] [B] [B]]");
}

#[test]
fn a_rule_that_derives_itself_is_an_error_only_where_it_is_used() {
    let rules = "S -> A x | a y; A -> A | a";
    assert_eq!(parse(rules, "a x"), Err(ParseFailure::Cyclic));
    assert_eq!(parse(rules, "a y").unwrap(), "[S a y]");
}

#[test]
fn an_ambiguity_names_the_first_and_outermost_phrase_that_has_one() {
    let rules = "L -> L S | S; S -> A . | B . | x; A -> a; B -> a";
    let Err(ParseFailure::Ambiguous(found)) = parse(rules, "x a . a .") else { panic!() };
    assert_eq!((found.span, found.productions.map(|it| it.index())), (1..3, [2, 3]));
    let Err(ParseFailure::Ambiguous(found)) = parse("S -> S S | a", "a a a a") else { panic!() };
    assert_eq!(found.span, 0..4);
}

/// At 256 steps for each token, the limit would stop anything worse than linear.
#[test]
fn a_long_fork_and_a_long_list_of_choices_stay_within_the_limit() {
    let input = format!("{}y", "a b ".repeat(10_000));
    let fork = "%fork; S -> A x | B y; A -> A a b | (); B -> a b B | ()";
    let choices = "%fork; %helper L; S -> L y; L -> L I | I; I -> a | b | a b %prefer 1";
    for (rules, reductions) in [(fork, 10_002), (choices, 20_001)] {
        let grammar = grammar(rules);
        let table = ParseTable::new(&grammar, Algorithm::Ielr).unwrap();
        let reduced = ForkingInterpreter::new(&grammar, &table, 0).parse(&tokens(&grammar, &input));
        assert_eq!(reduced.unwrap().len(), reductions);
    }
}

#[test]
fn ever_more_readings_stop_at_the_limit() {
    let parse = |length| parse("S -> S S | S S S | a", &"a ".repeat(length));
    assert!(matches!(parse(30), Err(ParseFailure::Ambiguous(_))));
    assert!(matches!(parse(1000), Err(ParseFailure::TooManyReadings(40..100))));
}

#[test]
fn an_exponentially_large_tree_stops_at_the_limit() {
    let doubling = (0..70).map(|it| format!("N{it} -> N{0} N{0}", it + 1));
    let rules = doubling.collect::<Vec<_>>().join(";") + "; N70 -> () %prefer 1";
    assert_eq!(parse(&rules, ""), Err(ParseFailure::TooManyReadings(0)));
}
