//! What fixes do to the trees of a grammar, and how causes and fixes correspond.

use lr_core::check::{Change, Fix, Place, Report};
use lr_core::{
    Action, Algorithm, Associativity, Grammar, GrammarBuilder, Interpreter, Nonterminal,
    ParseTable, Precedence, Terminal,
};
use lr_testkit::{grammar, symbol, tokens};

use crate::{advice, check_by};

/// The report on a grammar that has one error.
#[track_caller]
pub(crate) fn one_error(grammar: &Grammar) -> Report {
    let report = check_by(grammar, Algorithm::Ielr);
    let errors = report.findings.iter().filter(|finding| finding.is_error());
    assert_eq!((errors.count(), report.causes.len()), (1, 1), "{:#?}", report.findings);
    report
}

#[track_caller]
pub(crate) fn fixes(grammar: &Grammar) -> Vec<Fix> {
    one_error(grammar).causes.remove(0).fixes
}

/// A grammar with something more that its front end knows.
pub(crate) fn edited(text: &str, edit: impl Fn(&Grammar, &mut GrammarBuilder)) -> Grammar {
    let plain = grammar(text);
    let mut builder = plain.to_builder();
    edit(&plain, &mut builder);
    builder.build_with_entries(plain.entries())
}

fn rule(grammar: &Grammar, name: &str) -> Nonterminal {
    symbol(grammar, name).nonterminal().unwrap()
}

/// The input with braces around each phrase of several parts, as the fixed grammar parses it.
#[track_caller]
pub(crate) fn grouped(fix: &Fix, input: &str) -> String {
    let grammar = &fix.grammar;
    let table = ParseTable::new(grammar, fix.algorithm).unwrap();
    assert_eq!(table.conflicts(), []);
    let mut parser = Interpreter::new(grammar, &table, 0);
    let (mut input, mut phrases) = (tokens(grammar, input).into_iter().peekable(), Vec::new());
    loop {
        match parser.step(input.peek().copied().unwrap_or(Terminal::END)) {
            Action::Shift(_) => phrases.extend(input.next().map(|it| grammar.name(it).to_owned())),
            Action::Reduce(id) => {
                let parts = phrases.split_off(phrases.len() - grammar.production(id).rhs.len());
                phrases.push(if parts.len() > 1 {
                    format!("{{{}}}", parts.join(" "))
                } else {
                    parts.concat()
                });
            }
            Action::Accept => return phrases.concat(),
            Action::Error => return "an error".into(),
        }
    }
}

#[track_caller]
fn only_fix(grammar: &Grammar) -> Fix {
    let mut fixes = fixes(grammar);
    assert_eq!(fixes.len(), 1, "{:#?}", fixes.iter().map(|fix| &fix.text).collect::<Vec<_>>());
    fixes.remove(0)
}

#[test]
fn a_prefix_in_a_rule_keeps_its_declared_level() {
    for (levels, tree) in
        [("%left +; %right -", "{{- n} + n}"), ("%right -; %left +", "{- {n + n}}")]
    {
        let grammar = grammar(&format!("{levels}; E -> Un E | E + E | n; Un -> -"));
        let fix = only_fix(&grammar);
        assert_eq!(fix.changes, [Change::Inline(rule(&grammar, "Un"))]);
        assert!(!fix.is_choice);
        assert_eq!(grouped(&fix, "- n + n"), tree);
    }
}

#[test]
fn an_operator_is_found_through_several_rules_and_beside_a_marker() {
    let levels = "%left +; %left *; E -> E Op E | n";
    for rules in ["Op -> Add | Mul; Add -> +; Mul -> *", "Op -> + At | * At; At -> ()"] {
        let fix = only_fix(&grammar(&format!("{levels}; {rules}")));
        assert!(
            fix.changes.iter().all(|change| matches!(change, Change::Inline(_))),
            "{}",
            fix.text
        );
        assert!(grouped(&fix, "n * n + n").starts_with("{{n *"));
        assert!(grouped(&fix, "n + n * n").starts_with("{n +"));
    }
}

#[test]
fn a_template_of_operators_is_inlined_as_a_whole() {
    for levels in ["%left +; %left *;", ""] {
        let text = format!("{levels} E -> E Sp+ E | E Sp* E | n; Sp+ -> +; Sp* -> *");
        let fix = only_fix(&edited(&text, |grammar, builder| {
            ["Sp+", "Sp*"].iter().for_each(|name| builder.set_template(rule(grammar, name), "Sp"));
        }));
        assert!(advice(&fix).contains("`#[inline]` before the rule `Sp`"), "{}", fix.text);
        assert!(!fix.text.contains("prec("), "{}", fix.text);
        assert_eq!(grouped(&fix, "n + n * n + n"), "{{n + {n * n}} + n}");
    }
}

#[test]
fn an_operand_in_a_rule_is_inlined() {
    let rules = "E -> Left or E | E + E | x; Left -> E";
    for levels in ["%left or; %left +;", ""] {
        let report = check_by(&grammar(&format!("{levels} {rules}")), Algorithm::Ielr);
        let fix = &report.causes[0].fixes[0];
        assert!(advice(fix).contains("`#[inline]` before the rule `Left`"), "{}", fix.text);
        assert_eq!(grouped(fix, "x + x or x + x"), "{{x + x} or {x + x}}");
    }
}

#[test]
fn where_a_rule_cannot_be_inlined_its_level_is_named() {
    let text = "%left +; %right -; E -> Un E | E + E | n; Un -> -";
    let fix =
        only_fix(&edited(text, |grammar, builder| builder.forbid_inlining(rule(grammar, "Un"))));
    assert!(advice(&fix).starts_with("write `#[prec(-)]` before `E -> Un E`"), "{}", fix.text);
    assert_eq!(grouped(&fix, "- n + n"), "{{- n} + n}");
}

#[test]
fn a_fix_that_must_merge_two_levels_says_so_and_is_left_to_the_author() {
    let text = "%left +; %left *; E -> E Op E | n; Op -> + | *";
    let fixes =
        fixes(&edited(text, |grammar, builder| builder.forbid_inlining(rule(grammar, "Op"))));
    assert!(!fixes.is_empty());
    for fix in fixes {
        assert!(fix.is_choice && fix.text.contains("overrides the precedence"), "{}", fix.text);
    }
}

#[test]
fn a_cast_binds_tighter_than_any_infix_operator() {
    let fix = only_fix(&grammar("%left +; %right ^; E -> ( T ) E | E + E | E ^ E | a; T -> int"));
    assert_eq!(grouped(&fix, "( int ) a + a"), "{{( int ) a} + a}");
    assert_eq!(grouped(&fix, "( int ) a ^ a"), "{{( int ) a} ^ a}");
}

#[test]
fn a_prefix_operator_stays_above_the_arithmetic_that_is_above_exclusive_or() {
    let text = "%left ^; %left &; %left +; E -> E ^ E | E & E | E + E | ! E | a";
    assert_eq!(grouped(&fixes(&grammar(text))[0], "! a + a"), "{{! a} + a}");
}

#[test]
fn no_sentence_is_saved_by_regrouping_arithmetic() {
    // `try x + x catch x` would parse only if `+` bound tighter than `try`, and so than `*`.
    let text = "%left *; %precedence try; %precedence catch
                E -> E + E | E * E | x | try E | try E catch E";
    for fix in fixes(&grammar(text)) {
        assert_eq!(grouped(&fix, "x + x * x"), "{x + {x * x}}", "{}", fix.text);
    }
}

#[test]
fn an_unused_level_is_taken_to_be_meant_for_the_alternative_without_one() {
    let grammar = edited("%left +; E -> E + E | N | n; N -> neg E", |grammar, builder| {
        let level = grammar.terminal_precedence(tokens(grammar, "+")[0]).unwrap().level + 1;
        builder.add_level_name("NEG", Precedence { level, associativity: Associativity::Right });
        builder.clear_production_precedence(grammar.alternatives(rule(grammar, "N"))[0]);
    });
    assert!(advice(&fixes(&grammar)[0]).ends_with("write `#[prec(NEG)]` before `N -> neg E`"));
}

#[test]
fn a_comparison_joins_its_peers_even_if_they_do_not_associate() {
    let fix = only_fix(&grammar("%nonassoc ==; %left +; E -> E == E | E != E | E + E | n"));
    assert!(advice(&fix).contains("nonassoc == !=;"), "{}", fix.text);
    assert!(fix.text.contains("is then an error") && !fix.is_choice, "{}", fix.text);
    assert_eq!(grouped(&fix, "n != n == n"), "an error");
}

#[test]
fn each_way_of_a_real_choice_is_shown_with_the_tree_that_it_gives() {
    let fixes = fixes(&grammar("E -> E - E | n"));
    let shown = ["(n - n) - n", "n - (n - n)"];
    assert_eq!(fixes.len(), 2);
    for (fix, shown) in fixes.iter().zip(shown) {
        assert!(fix.is_choice && fix.text.ends_with(shown), "{}", fix.text);
        assert_eq!(
            grouped(fix, "n - n - n"),
            format!("{{{}}}", shown.replace('(', "{").replace(')', "}"))
        );
    }
}

#[test]
fn the_arms_of_a_nested_match_go_to_the_inner_one_first() {
    let fixes = fixes(&grammar("E -> x | match E Arms; Arms -> Arm | Arms Arm; Arm -> case E"));
    let input = "match x case match x case x case x";
    assert_eq!(grouped(&fixes[0], input), "{match x {case {match x {{case x} {case x}}}}}");
    assert_eq!(grouped(&fixes[1], input), "{match x {{case {match x {case x}}} {case x}}}");
    assert!(fixes[0].lost.is_some() && fixes.iter().all(|fix| fix.is_choice));
}

#[test]
fn a_special_case_is_not_just_removed() {
    let fixes = fixes(&grammar("T -> f | T ? | f ?"));
    assert_eq!(fixes[0].grammar.rule_count(), 3, "{}", fixes[0].text);
    assert!(matches!(fixes[1].changes[..], [Change::RemoveAlternative(_)]) && fixes[1].is_choice);
}

fn with_effects(text: &str, name: &str) -> Grammar {
    edited(text, |grammar, builder| {
        builder.set_has_effects(grammar.alternatives(rule(grammar, name))[0])
    })
}

#[test]
fn a_fix_that_has_an_action_run_later_says_so_and_comes_last() {
    let says_so = |fix: &Fix| fix.is_choice && fix.text.contains("will run later");
    let marker = with_effects("Block -> { Enter id . } | { id : id }; Enter -> ()", "Enter");
    let report = one_error(&marker);
    assert!(says_so(&report.causes[0].fixes[0]));
    let notes = &report.findings[0].notes;
    let [.., help, inlining, fork] = &notes[..] else { panic!("{notes:?}") };
    assert!(
        help.starts_with("help: ") && inlining.contains("#[inline]") && fork.contains("#[fork")
    );

    let fixes = fixes(&with_effects("%left +; %right -; E -> Un E | E + E | n; Un -> -", "Un"));
    assert_eq!(fixes.iter().map(says_so).collect::<Vec<_>>(), [false, true]);
    assert!(!fixes[0].is_choice);
    assert_eq!(grouped(&fixes[0], "- n + n"), "{{- n} + n}");
}

#[test]
fn the_error_points_at_the_one_operator_without_a_level() {
    let grammar = grammar(
        "%nonassoc ==; %left +; %precedence try; %precedence catch
         E -> E ?? E | E == E | E + E | T; T -> x | try E | try E catch E",
    );
    let report = one_error(&grammar);
    let Place::Symbol(item) = report.findings[0].place else { panic!("{:?}", report.findings[0]) };
    assert_eq!(grammar.show_item(item), "E -> E • ?? E");
    let operator = tokens(&grammar, "??")[0];
    assert!(!report.causes[0].fixes.is_empty());
    for fix in &report.causes[0].fixes {
        assert!(fix.grammar.terminal_precedence(operator).is_some());
        assert_eq!(grouped(fix, "x + x == x"), "{{x + x} == x}");
    }
}

#[test]
fn conflicts_that_one_fix_removes_are_one_error() {
    let import =
        "Decl -> import Path end | import Path . * end; Path -> a | a More; More -> . a | More . a";
    let [inlining, fork] = &fixes(&grammar(import))[..] else { panic!("there are two fixes") };
    assert!(advice(inlining).contains("the rule `Path`"));
    assert!(fork.is_fork() && fork.changes.len() == 2, "{}", fork.text);
    // Two rules that have only an operator in common.
    assert_eq!(fixes(&grammar("S -> e E | t T; E -> E + E | n; T -> T + T | int")).len(), 2);
}

#[test]
fn an_operator_of_several_tokens_takes_the_level_of_its_first() {
    let fix = only_fix(&grammar("%right ?; %left +; E -> E ? E : E | E + E | n"));
    assert!(advice(&fix).starts_with("write `#[prec(?)]` before"), "{}", fix.text);
    assert_eq!(grouped(&fix, "n ? n : n + n"), "{n ? n : {n + n}}");
}

#[test]
fn a_comparison_inside_a_condition_is_not_taken_for_the_operator_of_its_statement() {
    let fix = only_fix(&grammar("%left <; S -> if C S | if C S else S | go; C -> n < n"));
    assert_eq!(
        advice(&fix),
        "to always take reading 2, declare\nright if else;  // before the line with <"
    );
}

#[test]
fn a_spelling_gives_no_rank_where_its_token_is_no_infix_operator() {
    for (rules, input, tree) in [
        ("E -> & x & E", "& x & x == x", "{& x & {x == x}}"),
        ("E -> & x & E | E & E", "& x & x == x", "{& x & {x == x}}"),
        ("E -> fn x => E", "fn x => x = x", "{fn x => {x = x}}"),
        ("E -> E Try; Try -> ?", "x + x ?", "{x + {x ?}}"),
        ("E -> < t > E", "< t > x + x", "{{< t > x} + x}"),
        ("E -> E -> Field; Field -> f", "x + x -> f", "{x + {x -> f}}"),
    ] {
        let text = format!("%right =; %left ==; %left +; E -> E = E | E == E | E + E | x; {rules}");
        let fixes = fixes(&grammar(&text));
        assert!(fixes.iter().all(|fix| fix.is_choice), "{rules}");
        assert!(fixes.iter().any(|fix| grouped(fix, input) == tree), "{rules}");
    }
}

#[test]
fn in_an_unusual_order_an_operator_joins_its_peers_and_the_author_is_asked() {
    let fix = only_fix(&grammar("%left *; %left +; E -> E + E | E * E | E - E | E / E | n"));
    assert!(fix.is_choice);
    assert_eq!(grouped(&fix, "n - n + n"), "{{n - n} + n}");
    assert_eq!(grouped(&fix, "n * n / n"), "{{n * n} / n}");
}

#[test]
fn a_sign_in_an_unusual_place_is_left_to_the_author() {
    for (rule, input, tree) in [
        ("E == null", "x + x == null", "{{x + x} == null}"),
        ("E ? a : b", "x + x ? a : b", "{{x + x} ? a : b}"),
        ("E ,", "x + x ,", "{{x + x} ,}"),
        ("=> E", "=> x + x", "{=> {x + x}}"),
        (".. E", ".. x + x", "{.. {x + x}}"),
    ] {
        let fixes = fixes(&grammar(&format!("%left +; E -> E + E | x | {rule}")));
        assert!(fixes.iter().all(|fix| fix.is_choice), "{rule}");
        assert!(fixes.iter().any(|fix| grouped(fix, input) == tree), "{rule}");
    }
    for rule in ["E . name", "E [ E ]", "E *", "! E"] {
        assert!(!only_fix(&grammar(&format!("%left +; E -> E + E | x | {rule}"))).is_choice);
    }
}

#[test]
fn a_postfix_and_a_member_are_guessed_to_bind_tightest() {
    for (rules, input, tree) in [
        ("R -> R or R | R R | R * | c", "c c * c or c", "{{{c {c *}} c} or c}"),
        ("E -> E E | E + E | ( E ) | x", "x x x + x", "{{{x x} x} + x}"),
        ("E -> E E | E . name | x", "x x . name x", "{{x {x . name}} x}"),
        ("%left +; E -> E + E | E . E | - E | x", "x + - x . x", "{x + {- {x . x}}}"),
    ] {
        assert_eq!(grouped(&fixes(&grammar(rules))[0], input), tree);
    }
}

#[test]
fn a_fix_claims_one_reading_only_if_the_declared_levels_take_it_too() {
    let fix = only_fix(&grammar("%left + -; %left *; E -> E + E | E * E | U E | n; U -> - | !"));
    assert_eq!(grouped(&fix, "- n * n"), "{- {n * n}}");
    assert_eq!(grouped(&fix, "! n * n"), "{{! n} * n}");
    assert!(fix.text.starts_with("declare how the operators bind"), "{}", fix.text);
}
