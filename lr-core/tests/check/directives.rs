//! `#[shift]` and `#[reduce]`: as fixes, and where they decide nothing.

use lr_core::check::{Change, Dialect, Lint, Options, Place, Severity, check};
use lr_core::{Algorithm, ConflictCounts, Decision, Directive, GrammarBuilder, ProductionId, Role};
use lr_testkit::grammar;

use crate::meaning::{edited, fixes, grouped, one_error};
use crate::{advice, check_by};

#[test]
fn rules_that_overlap_get_an_attribute_for_each_reading_in_place_of_the_count() {
    let report = one_error(&grammar("S -> T . | E .; T -> x | int; E -> x | 0"));
    assert_eq!(
        report.causes[0].fixes.iter().map(advice).collect::<Vec<_>>(),
        [
            "to always take reading 1, write `#[reduce(.)]` before `T -> x`",
            "to always take reading 2, write `#[reduce(.)]` before `E -> x`"
        ]
    );
    assert!(!report.findings[0].notes.concat().contains("expect_conflicts"));
}

#[test]
fn of_three_reductions_just_one_is_marked() {
    let report =
        check_by(&grammar("S -> A | B | C; A -> x | a; B -> x | b; C -> x | c"), Algorithm::Ielr);
    assert_eq!(report.causes.len(), 1);
    for fix in &report.causes[0].fixes {
        assert_eq!((fix.changes.len(), &*grouped(fix, "x")), (1, "x"));
    }
}

#[test]
fn an_attribute_that_loses_a_sentence_shows_one() {
    let grammar = grammar("S -> A . | B . | B . !; A -> x | a; B -> x | b");
    let [kept, lossy] = &fixes(&grammar)[..] else { panic!("there are two ways") };
    assert!(kept.lost.is_none() && advice(kept).ends_with("`B -> x`"), "{}", kept.text);
    assert!(lossy.text.ends_with("no longer parse, such as\n    x • . !"), "{}", lossy.text);
    assert_eq!([kept, lossy].map(|fix| grouped(fix, "x . !")), ["{x . !}", "an error"]);
}

#[test]
fn the_element_of_a_repetition_gets_a_rule_to_carry_the_attribute() {
    let mut builder = GrammarBuilder::new();
    let (list, e) = (builder.nonterminal_as("E+", Role::Repetition), builder.nonterminal("E"));
    let (minus, n) = (builder.terminal("-"), builder.terminal("n"));
    builder.production(list, [e.into()]);
    builder.production(list, [list.into(), e.into()]);
    builder.production(e, [e.into(), minus.into(), n.into()]);
    builder.production(e, [minus.into(), n.into()]);
    builder.production(e, [n.into()]);
    let fixes = fixes(&builder.build(list));
    assert!(
        advice(&fixes[0]).ends_with("add the rule\nElement -> #[shift(-)] E;"),
        "{}",
        fixes[0].text
    );
    assert_eq!(
        fixes.iter().map(|fix| grouped(fix, "n - n")).collect::<Vec<_>>(),
        ["{n - n}", "{n {- n}}"]
    );
}

#[test]
fn an_attribute_in_a_template_is_tried_on_every_instance() {
    let text = "S -> p P1 | p Q | q P2 . | q x . !; P1 -> x | y; Q -> x | z; P2 -> x | y";
    let grammar = edited(text, |_, builder| {
        [4, 8]
            .map(ProductionId::new)
            .iter()
            .for_each(|&id| builder.set_template_alternative(id, 0));
    });
    let report = check_by(&grammar, Algorithm::Ielr);
    let marks_instance = |change: &Change| matches!(change, Change::AddDirective { production, .. } if production.index() == 4);
    let mut all = report.causes.iter().flat_map(|cause| &cause.fixes);
    let fix = all.find(|fix| fix.changes.iter().any(marks_instance)).unwrap();
    assert!(fix.text.ends_with("such as\n    q x • . !"), "{}", fix.text);
}

#[test]
fn each_notation_is_offered_only_what_it_can_say() {
    let offered = |dialect| {
        let mut options = Options::default();
        options.dialect = dialect;
        let report = check(&grammar("S -> T . | E .; T -> x | int; E -> x | 0"), None, &options);
        report.causes[0].fixes.iter().map(advice).collect::<Vec<_>>()
    };
    assert!(offered(Dialect::Textbook).is_empty());
    let yacc = offered(Dialect::Yacc);
    assert!(yacc[0].ends_with("write `/* rightmost: reduce . */` after `T -> x`"), "{yacc:?}");
    assert!(yacc[1].ends_with("since Bison takes the earlier"), "{yacc:?}");
}

#[test]
fn an_attribute_is_warned_of_only_if_none_of_its_copies_decides() {
    let grammar = edited("S -> if S | if S else S | x", |_, builder| {
        for (production, id) in [(0, 0), (1, 0), (1, 1), (2, 1)] {
            builder.add_directive(
                ProductionId::new(production),
                Directive::new(id, Decision::Shift, []),
            );
        }
    });
    let report = check_by(&grammar, Algorithm::Ielr);
    let found: Vec<_> = report.findings.iter().map(|it| (it.lint, it.place)).collect();
    assert_eq!(found, [(Some(Lint::UselessAttribute), Place::Directive(1))]);
}

#[test]
fn expected_conflicts_are_explained_in_notes_on_request() {
    let mut options = Options::default();
    options.expected = Some(ConflictCounts { shift_reduce: 1, reduce_reduce: 0 });
    options.explain_expected = true;
    let report = check(&grammar("S -> if S | if S else S | x"), None, &options);
    assert!(!report.has_errors() && report.causes[0].examples.is_some());
    assert_eq!((report.findings[0].severity, report.findings[0].fixes.len()), (Severity::Note, 1));
}

#[test]
fn an_alternative_that_an_attribute_always_overrules_is_told_the_winner() {
    let grammar = edited("S -> A | B; A -> x; B -> x", |_, builder| {
        builder.add_directive(ProductionId::new(3), Directive::new(0, Decision::Reduce, []));
    });
    let report = check_by(&grammar, Algorithm::Ielr);
    assert_eq!(report.findings[0].lint, Some(Lint::NeverReduced));
    assert!(report.findings[0].notes[0].ends_with("`B -> x` wins."), "{:?}", report.findings);
}

#[test]
fn two_rivals_that_both_have_the_attribute_are_told_so() {
    let grammar = edited("S -> A | B; A -> x; B -> x", |_, builder| {
        for (production, id) in [(2, 0), (3, 1)] {
            let directive = Directive::new(id, Decision::Reduce, []);
            builder.add_directive(ProductionId::new(production), directive);
        }
    });
    let notes = &one_error(&grammar).findings[0].notes;
    let advice: Vec<_> = notes.iter().filter(|it| it.starts_with("help:")).collect();
    assert_eq!(
        advice,
        ["help: both readings have `#[reduce]` here, so neither wins: keep it on just one"]
    );
}
