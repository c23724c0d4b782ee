//! `%glr-parser` and `%dprec`, as `#![fork]` and `#[prefer]`.

use fastrand::Rng;
use lr_core::{
    Algorithm, Analysis, ForkingInterpreter, Grammar, ParseFailure, ParseTable, Preference,
};
use lr_testkit::{Sentences, Shape, derivations, mutate, random_forking_grammar};

use crate::bison::to_yacc;
use crate::common::rightmost;
use crate::directives::check;
use crate::import::faithful;
use crate::program::Program;
use crate::read;

/// It has one reduce/reduce conflict.
const STATEMENTS: &str = "%glr-parser\n%token ID\n%%
stmt: type '*' ID ';' %dprec 2 | expr ';' %dprec 1;
type: ID;
expr: ID | expr '*' ID;";

/// The symbol of the first node below the root.
fn first_child(grammar: &str, input: &str) -> serde_json::Value {
    rightmost(&["tree", "-f", "json", "-", input], grammar).json()["tree"][1]["symbol"].clone()
}

#[test]
fn the_higher_number_wins_in_the_file_and_in_its_import() {
    let import = faithful(STATEMENTS);
    for line in ["#![fork]\n", r##"#[prefer(2)] type_ "*" ID"##, r##"#[prefer(1)] expr ";""##] {
        assert!(import.contains(line), "{import}");
    }
    assert_eq!(first_child(STATEMENTS, "ID * ID ;"), "type");
    assert_eq!(first_child(&import, "ID * ID ;"), "type_");

    let beyond_prefer = STATEMENTS.replace("%dprec 1", "%dprec 70000");
    assert_eq!(first_child(&beyond_prefer, "ID * ID ;"), "expr");
    assert_eq!(first_child(&faithful(&beyond_prefer), "ID * ID ;"), "expr");
}

#[test]
fn the_import_of_an_ambiguous_file_raises_nothing() {
    assert_eq!(check(&faithful("%glr-parser\n%%\ne: e '+' e | 'n';")), (0, vec![]));
}

#[test]
fn a_dprec_is_one_number() {
    for (rule, title) in [
        ("%dprec 1 %dprec 2", "error: an alternative has only one `%dprec`"),
        ("%dprec <x>", "error: expected a number, found `<x>`"),
    ] {
        assert_eq!(check(&format!("%glr-parser\n%%\ns: {rule};")), (1, vec![title.into()]));
    }
}

#[test]
fn a_fork_needs_no_expect_but_counts_for_one() {
    for (expect, status) in [("", 0), ("%expect-rr 1", 0), ("%expect-rr 2", 1), ("%expect 0", 1)] {
        let (found, titles) = check(&format!("{expect}\n{STATEMENTS}"));
        assert_eq!((found, titles.len() as i32), (status, status), "{expect}: {titles:?}");
    }
}

#[test]
fn a_comment_does_not_keep_bison_from_forking() {
    let text = STATEMENTS.replace("type: ID", "type: ID /* rightmost: reduce */");
    assert_eq!(check(&text), (0, vec!["warning: Bison's parser forks here before '*'".into()]));
}

#[test]
fn an_alternative_that_is_denied_its_level_still_forks_in_the_import() {
    let text =
        "%glr-parser %left '+' %no-default-prec\n%%\ns: a '+' 'x' | 'n' '+' '+' 'y'; a: 'n' '+';";
    let import = faithful(text);
    assert!(import.contains(r##"#[fork("+")] "n" "+""##), "{import}");
    assert_eq!([first_child(&import, "n++x"), first_child(&import, "n++y")], ["a", r#""n""#]);
}

/// A forking grammar with a `%dprec` on most alternatives. It has no rule that derives itself and
/// none with an empty phrase at its start, on which Bison's parser could go on forever.
fn grammar_for_bison(rng: &mut Rng) -> Grammar {
    loop {
        let shape = Shape { precedence: rng.u8(..4) == 0, ..Shape::default() };
        let grammar = random_forking_grammar(rng, shape, false);
        let analysis = Analysis::new(&grammar);
        let hides_recursion = |id| matches!(grammar.production(id).rhs[..], [first, _, ..] if analysis.is_nullable(first));
        if grammar.productions().any(hides_recursion)
            || grammar.nonterminals().any(|rule| derivations(&grammar, rule, &[rule]) > 1)
        {
            continue;
        }
        let mut builder = grammar.to_builder();
        for production in builder.productions_mut() {
            production.preference = Preference { own: rng.i32(0..10), inlined: 0 };
        }
        return builder.build_with_entries(grammar.entries());
    }
}

/// Bison calls more inputs ambiguous: it needs a number on both alternatives, adds up none, and
/// stops at a tie between two that would both have lost.
#[test]
#[ignore = "needs bison and cc"]
fn where_dprec_chooses_a_tree_prefer_chooses_the_same() {
    let mut rng = Rng::with_seed(14);
    let [mut grammars, mut refused, mut chosen, mut ambiguous, mut only_ours] = [0; 5];
    while grammars < 60 {
        let grammar = grammar_for_bison(&mut rng);
        let (start, sentences) = (grammar.entries()[0], Sentences::new(&grammar));
        let pair = |round: usize| {
            let sentence = sentences.derive(&mut rng, start, round % 8);
            [mutate(&mut rng, &grammar, &sentence), sentence]
        };
        let mut inputs: Vec<_> = (0..40).flat_map(pair).filter(|it| it.len() <= 9).collect();
        inputs.sort();
        inputs.dedup();
        if inputs.iter().all(|input| derivations(&grammar, start, input) < 2) {
            continue;
        }
        grammars += 1;

        // Ours is read from Bison's file, whose tokens have the same numbers.
        let text = to_yacc(&grammar, "");
        let ours = read(&text).grammar;
        let table = ParseTable::new(&ours, Algorithm::Ielr).unwrap();
        let theirs = Program::bison("dprec", &grammar).parse_unless_ambiguous(&inputs);
        for (input, expected) in inputs.iter().zip(theirs) {
            match (expected, ForkingInterpreter::new(&ours, &table, 0).parse(input)) {
                (Some(Err(at)), Err(ParseFailure::Unexpected(found))) if at == found => {
                    refused += 1
                }
                (Some(Ok(tree)), Ok(found)) if tree == found => {
                    let has_forks = !table.forks().is_empty() && table.resolutions().is_empty();
                    chosen += usize::from(has_forks && derivations(&grammar, start, input) > 1);
                }
                (None, Err(ParseFailure::Ambiguous(_))) => ambiguous += 1,
                // It stops at an ambiguity as soon as one stack is left, before a later mistake.
                (None, Err(ParseFailure::Unexpected(_))) => {}
                (None, Ok(_)) => only_ours += 1,
                (expected, found) => panic!("{expected:?} and {found:?} for {input:?}\n{text}"),
            }
        }
    }
    println!(
        "{refused} refused, {chosen} chosen, {ambiguous} ambiguous, {only_ours} only in Bison"
    );
    assert!(refused > 300 && chosen > 100 && ambiguous > 20);
}
