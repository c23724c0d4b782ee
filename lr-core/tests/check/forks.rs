//! `#[fork]` as a fix, and what is said of a grammar that has forks.

use fastrand::Rng;
use lr_core::check::{Dialect, Effort, Finding, Fix, Lint, Options, Place, Trouble, check};
use lr_core::{
    Algorithm, Decision, Directive, ForkingInterpreter, Grammar, ParseFailure, ParseTable,
    ProductionId,
};
use lr_testkit::{
    Meaning, Shape, derivations, grammar, meaning, random_forking_grammar, random_grammar, show,
    strings, tokens,
};

use crate::meaning::{edited, fixes};
use crate::{advice, check_by, titles};

const ARROWS: &str = "E -> n | ( E ) | ( P ) => E; P -> n | P , n";
const MIRROR: &str = "M -> a M a | a";

/// A grammar with a `#[fork]` on one production.
fn marked(text: &str, production: usize) -> Grammar {
    edited(text, |_, builder| {
        builder.add_directive(ProductionId::new(production), Directive::new(0, Decision::Fork, []));
    })
}

fn findings(grammar: &Grammar) -> Vec<Finding> {
    check_by(grammar, Algorithm::Ielr).findings
}

/// The input that each `ambiguous_fork` shows.
fn ambiguous_inputs(findings: &[Finding]) -> Vec<String> {
    let warnings = findings.iter().filter(|it| it.lint == Some(Lint::AmbiguousFork));
    let input = |warning: &Finding| {
        let words = warning.notes[0].lines().last().unwrap().split_whitespace();
        Vec::from_iter(words.filter(|&word| word != "•")).join(" ")
    };
    warnings.map(input).collect()
}

#[test]
fn a_fork_comes_after_a_deterministic_fix_and_leaves_that_automatic() {
    let [inlining, fork] = &fixes(&grammar("S -> A x y | B x z; A -> a; B -> a"))[..] else {
        panic!("there are two fixes")
    };
    assert!(!inlining.is_fork() && !inlining.is_choice, "{}", inlining.text);
    assert!(fork.is_fork() && fork.is_choice);
    assert!(advice(fork).ends_with("write `#[fork(x)]` before `A -> a`"), "{}", fork.text);
    assert!(!fork.text.contains("after all"), "the search shows that it is unambiguous");
}

#[test]
fn a_fork_says_so_if_the_search_for_an_ambiguity_was_cut_short() {
    let [fork] = &fixes(&grammar(MIRROR))[..] else { panic!("there is one fix") };
    assert!(fork.text.contains("both readings after all"), "{}", fork.text);
}

#[test]
fn no_fork_is_offered_for_an_ambiguity_on_error_or_into_a_cycle() {
    for text in ["E -> E + E | n", "S -> A error y | B error z; A -> a | b A; B -> a | b B"] {
        assert!(!fixes(&grammar(text)).iter().any(Fix::is_fork), "{text}");
    }
    let with_cycle = "%left b $end; S -> M | b L; L -> L $end | c; M -> a M a | a";
    let report = check_by(&grammar(with_cycle), Algorithm::Ielr);
    assert!(report.causes.iter().any(|cause| cause.trouble == Trouble::Undecided));
    assert!(!report.causes.iter().flat_map(|cause| &cause.fixes).any(Fix::is_fork));
}

#[test]
fn an_ambiguity_between_phrases_that_only_overlap_points_to_prefer() {
    let mentions_prefer = |text| {
        findings(&grammar(text)).iter().flat_map(|it| &it.notes).any(|it| it.contains("#[prefer]"))
    };
    assert!(mentions_prefer("S -> T * n | E; T -> n; E -> n | E * n"));
    for text in ["S -> i S | i S e S | x", "E -> E + E | n", "S -> A | B; A -> a; B -> a"] {
        assert!(!mentions_prefer(text), "{text}");
    }
}

#[test]
fn only_the_macro_is_offered_a_fork() {
    for dialect in [Dialect::Yacc, Dialect::Textbook] {
        let mut options = Options::default();
        options.dialect = dialect;
        assert!(check(&grammar(MIRROR), None, &options).causes[0].fixes.is_empty());
    }
}

#[test]
fn causes_that_one_fork_removes_are_one_error() {
    let text = "S -> A x y | B x z | a x v; A -> a | b A; B -> a | c B";
    let grammar = edited(text, |plain, builder| {
        plain.nonterminals().take(3).for_each(|rule| builder.forbid_inlining(rule));
    });
    assert_eq!(fixes(&grammar).len(), 1);
}

#[test]
fn a_fork_goes_on_the_alternative_that_precedence_has_no_say_in() {
    let fork = |more: &str| {
        let rules = "A -> a; B -> a; S -> A x y | B x z | c A x | c a x !";
        fixes(&grammar(&format!("%start S; %left x; %left a; {rules} {more}"))).pop().unwrap().text
    };
    assert!(fork("").contains("`#[fork(x)]` before `B -> a`") && !fork("").contains("overrides"));
    assert!(
        fork("| d B x | d a x !").contains("overrides the precedence that is declared for `x`")
    );
}

#[test]
fn a_fork_that_is_offered_parses_what_the_rules_derive() {
    let (mut rng, mut tried) = (Rng::with_seed(14), 0);
    for _ in 0..150 {
        let plain = random_grammar(&mut rng, Shape::default());
        if ParseTable::new(&plain, Algorithm::Ielr).unwrap().conflicts().len() > 3 {
            continue;
        }
        let report = check_by(&plain, Algorithm::Ielr);
        let [cause] = &report.causes[..] else { continue };
        let is_due = matches!(cause.trouble, Trouble::Lookahead | Trouble::Undecided);
        let forks: Vec<_> = cause.fixes.iter().filter(|fix| fix.is_fork()).collect();
        assert_eq!(forks.len(), usize::from(is_due), "{}", show(&plain));
        let Some(Fix { grammar, .. }) = forks.first() else { continue };

        tried += 1;
        let table = ParseTable::new(grammar, Algorithm::Ielr).unwrap();
        for string in strings(&plain, 4) {
            let count = match ForkingInterpreter::new(grammar, &table, 0).parse(&string) {
                Ok(_) => 1,
                Err(ParseFailure::Ambiguous(_)) => 2,
                Err(_) => 0,
            };
            assert_eq!(count, derivations(&plain, plain.entries()[0], &string), "{}", show(&plain));
        }
    }
    assert!(tried >= 5, "too tame: {tried}");
}

#[test]
fn an_ambiguous_fork_is_shown_unless_a_preference_decides() {
    let shown = |text: &str| ambiguous_inputs(&findings(&grammar(&format!("%fork; {text}"))));
    assert_eq!(shown("S -> A | B; A -> x; B -> x"), ["x"]);
    assert_eq!(shown("S -> A %prefer 1 | B %prefer 1; A -> x; B -> x"), ["x"]);
    assert_eq!(shown("S -> A | B; A -> x %prefer 1; B -> x"), ["x"]);
    assert_eq!(shown("E -> E + E %prefer 1 | n"), ["n + n + n"]);
    assert_eq!(shown("S -> A A | a b; A -> S c | ()")[0], "c");
    for decided in [
        ARROWS,
        "S -> A %prefer 1 | B; A -> x; B -> x",
        "S -> A | B | C %prefer 1; A -> x; B -> x; C -> x",
        "S -> x %prefer 1 | A; A -> B | C; B -> x; C -> x",
        "%helper L; S -> L; L -> I | L I; I -> a | b | a b %prefer 1",
        "%left +; S -> E | F ! !; E -> E + E | n | n !; F -> n",
    ] {
        assert_eq!(shown(decided), [""; 0], "{decided}");
    }
}

#[test]
fn the_search_goes_on_past_an_input_that_is_decided() {
    let text = "%fork; S -> A %prefer 1 | B | C; A -> X; B -> X | X y; C -> Y y; X -> x; Y -> x";
    assert_eq!(ambiguous_inputs(&findings(&grammar(text))), ["x y"]);
}

#[test]
fn the_search_is_spared_if_ambiguous_forks_are_allowed() {
    let mut options = Options::default();
    options.allow_ambiguous_forks = true;
    assert_eq!(check(&grammar("%fork; E -> E + E | n"), None, &options).findings, []);
}

#[test]
fn an_input_is_shown_only_if_it_is_ambiguous_and_nearly_always_if_a_short_one_is() {
    let (mut rng, mut ambiguous, mut warned) = (Rng::with_seed(15), 0, 0);
    for round in 0..200 {
        let grammar = random_forking_grammar(&mut rng, Shape::default(), round % 2 == 0);
        let report = check_by(&grammar, Algorithm::Ielr);
        if report.has_errors() {
            continue;
        }
        let meaning = |input: &[_]| meaning(&grammar, grammar.entries()[0], input);
        let inputs = ambiguous_inputs(&report.findings);
        for input in inputs.iter().filter(|input| !input.contains('…')) {
            let found = meaning(&tokens(&grammar, input));
            assert!(found.is_none_or(|it| it == Meaning::Ambiguous), "{input}\n{}", show(&grammar));
        }
        if strings(&grammar, 3).into_iter().any(|it| meaning(&it) == Some(Meaning::Ambiguous)) {
            (ambiguous, warned) = (ambiguous + 1, warned + usize::from(!inputs.is_empty()));
        }
    }
    println!("{warned} of {ambiguous} ambiguous grammars get a warning");
    assert!(ambiguous >= 15 && warned * 100 >= ambiguous * 95);
}

#[test]
fn a_mark_without_a_conflict_is_a_warning() {
    let places = |grammar| Vec::from_iter(findings(&grammar).iter().map(|it| (it.lint, it.place)));
    let useless = Some(Lint::UselessAttribute);
    assert_eq!(places(marked("S -> a | a b", 0)), [(useless, Place::Directive(0))]);
    assert_eq!(places(grammar("%fork; S -> a | a b")), [(useless, Place::ForkEverywhere)]);
    assert_eq!(places(marked(ARROWS, 0)), []);
}

#[test]
fn a_mark_is_not_useless_if_the_table_would_differ_without_it() {
    let on_error = "S -> A error y | A z | a error; A -> a";
    assert_eq!(findings(&marked(on_error, 3)), []);
    assert_eq!(findings(&grammar(&format!("%fork; {on_error}"))), []);
    let beside_nonassoc = "%nonassoc <; S -> E | F < !; E -> E < E | n; F -> E < E";
    assert_eq!(findings(&marked(beside_nonassoc, 4)), []);
}

#[test]
fn with_forks_no_rule_may_derive_itself() {
    for (rules, path) in [
        ("A -> B | a; B -> A", "`A -> B` and `B -> A`"),
        ("A -> N A N | a; N -> () | n", "`A -> N A N`, since the other"),
        ("S -> A; A -> A $end | a", "`A -> A $end`, since matching `$end`"),
        ("S -> M b A; M -> m M m | m; A -> $end A | a", "`A -> $end A`, since matching `$end`"),
        (
            "S -> A; A -> B T | a; B -> A; T -> $end | t",
            "`A -> B T` and `B -> A`, since matching `$end`",
        ),
    ] {
        let report = check_by(&grammar(&format!("%fork; {rules}")), Algorithm::Ielr);
        assert_eq!(titles(&report), ["`A` can consist of nothing but another `A`"], "{rules}");
        assert!(report.has_errors() && report.findings[0].notes[0].contains(path), "{rules}");
    }
    assert_eq!(findings(&grammar("%fork; S -> A S b | c T; A -> (); T -> t | $end")), []);
}

#[test]
fn a_grammar_that_passes_has_no_input_with_endlessly_many_trees() {
    let (mut rng, mut refused) = (Rng::with_seed(16), 0);
    let mut options = Options::default();
    (options.effort, options.allow_ambiguous_forks) = (Effort::None, true);
    for _ in 0..400 {
        let grammar =
            random_forking_grammar(&mut rng, Shape { end: true, ..Shape::default() }, false);
        let report = check(&grammar, None, &options);
        refused +=
            report.findings.iter().filter(|it| it.notes.concat().contains("use it up")).count();
        let Some(table) = report.table.as_ref().filter(|_| !report.has_errors()) else { continue };
        for string in strings(&grammar, 2) {
            let outcome = ForkingInterpreter::new(&grammar, table, 0).parse(&string);
            assert_ne!(outcome, Err(ParseFailure::Cyclic), "{}", show(&grammar));
        }
    }
    assert!(refused >= 5, "too tame: {refused}");
}
