//! The edits of a fix give the grammar that was checked, and Bison makes the same parser of it.

use std::collections::{BTreeMap, HashSet};

use fastrand::Rng;
use lr_core::check::{Change, Effort, Fix};
use lr_core::{Action, Algorithm, Grammar, ParseTable, StateId, Symbol};
use lr_testkit::{Shape, random_grammar};

use crate::bison::{Report, to_yacc};
use crate::common::rightmost;
use crate::{corpus, fixed_by, fixes, read};

#[test]
fn a_level_keeps_to_the_layout_around_it() {
    let rules = "%%\ne: e '+' e | e '*' e | 'n';\n";
    for (before, after) in [
        ("", "%left '+'\n%left '*'\n"),
        ("%token X\n\n", "%token X\n%left '+'\n%left '*'\n\n"),
        ("%left '+' /* sums */\n%token X\n", "%left '+' /* sums */\n%left '*'\n%token X\n"),
        ("  %left '*';\n", "  %left '+'\n  %left '*';\n"),
        ("%left '+' %token X\n", "%left '+' %left '*' %token X\n"),
        ("%left '-' // sums\n%left '*'\n", "%left '-' '+' // sums\n%left '*'\n"),
        ("%left <op> '-'\n%left '*'\n", "%left '+' <op> '-'\n%left '*'\n"),
        ("%precedence '+'\n%left '*'\n", "%left '+'\n%left '*'\n"),
    ] {
        assert_eq!(fixed_by("%left", &format!("{before}{rules}")), format!("{after}{rules}"));
    }
    let among_rules = format!("{rules}%left '+';\n");
    assert_eq!(fixed_by("%left", &among_rules), format!("{among_rules}%left '*';\n"));
}

#[test]
fn prec_goes_before_the_action() {
    let text = "%left '-'\n%%\ne: e '-' e | '(' 't' ')' e[x] { $$ = $x; } | 'n';";
    assert!(fixed_by("%prec", text).contains("e[x] %prec CAST { $$ = $x; } |"));
}

#[test]
fn an_alternative_goes_with_its_bar() {
    for (before, after) in [
        ("s: 'a'\n | 'b' /* one */\n | 'b' /* two */\n ;", "s: 'a'\n | 'b' /* one */\n ;"),
        ("s: 'a' | 'a' | 'b';", "s: 'a' | 'b';"),
        ("s: 'a' 'b' | t 'b'; t: 'a' | 'c';", "s: t 'b'; t: 'a' | 'c';"),
        ("s: 'a';\ns: 'a';\ns: 'b';\n", "s: 'a';\ns: 'b';\n"),
        ("s: 'a';\nt: 'a' | 'b';\ns: t;\n", "t: 'a' | 'b';\ns: t;\n"),
    ] {
        let start = if after.starts_with('s') { "" } else { "%start s\n" };
        assert_eq!(fixed_by("remove", &format!("%%\n{before}")), format!("{start}%%\n{after}"));
    }
}

#[test]
fn the_algorithm_is_declared() {
    let rules = "%%\ns: 'a' x 'a' | 'b' x 'b' | 'a' y 'b' | 'b' y 'a'; x: 'e'; y: 'e';\n";
    let ielr = format!("%define lr.type ielr\n{rules}");
    assert_eq!(fixed_by("ielr", &ielr.replace("ielr", "lalr")), ielr);
    let run = rightmost(&["fix", "--algorithm", "lalr", "--write", "-"], rules);
    assert_eq!((run.status, run.stdout), (0, ielr));
}

#[test]
fn expect_is_kept_true() {
    let rules = "%%\ns: 'i' s | 'i' s 'e' s | '(' e ')'; e: e '+' e | 'n';";
    for (before, after) in [("2", "1"), ("1", "1"), ("0", "0")] {
        let fixed = fixed_by("%left '+'", &format!("%expect {before}\n{rules}"));
        assert_eq!(fixed, format!("%expect {after}\n%left '+'\n{rules}"));
    }
    // Bison refuses a reduce/reduce conflict once there is any `%expect`.
    let fixed = fixed_by("reduce", "%expect 0\n%%\ns: a | b; a: 'x' | 'y'; b: 'x' | 'z';");
    assert!(fixed.starts_with("%%\n"), "{fixed}");
}

/// Walks the tables of two grammars together, and compares their actions by the names of symbols.
fn assert_same_parser(checked: &Grammar, written: &Grammar, algorithm: Algorithm, context: &str) {
    let [ours, theirs] = [checked, written].map(|it| ParseTable::new(it, algorithm).unwrap());
    assert_eq!(ours.conflict_counts(), theirs.conflict_counts(), "{context}");
    // Mid-rule actions are numbered anew.
    let name = |grammar: &Grammar, symbol: Symbol| {
        let name = grammar.name(symbol);
        if name.starts_with("$@") { "$@" } else { name }.to_owned()
    };
    let row = |grammar: &Grammar, table: &ParseTable, state| {
        let actions = grammar.terminals().filter_map(|token| {
            let (action, next) = match table.action(state, token) {
                Action::Error => return None,
                Action::Accept => (vec![], None),
                Action::Shift(next) => (vec![], Some(next)),
                Action::Reduce(id) => {
                    let production = grammar.production(id);
                    let symbols = production.rhs.iter().copied().chain([production.lhs.into()]);
                    (symbols.map(|it| name(grammar, it)).collect(), None)
                }
            };
            Some(((grammar.name(token).to_owned(), action), next))
        });
        let gotos = table.automaton().state(state).gotos.iter();
        let gotos = gotos.map(|&(rule, next)| ((name(grammar, rule.into()), vec![]), Some(next)));
        actions.chain(gotos).collect::<BTreeMap<_, _>>()
    };
    let (mut work, mut seen) = (vec![(StateId::new(0), StateId::new(0))], HashSet::new());
    while let Some(pair) = work.pop() {
        if seen.insert(pair) {
            let (a, b) = (row(checked, &ours, pair.0), row(written, &theirs, pair.1));
            assert!(a.keys().eq(b.keys()), "{a:?}\n{b:?}\n{context}");
            work.extend(a.into_values().flatten().zip(b.into_values().flatten()));
        }
    }
}

/// Bison's report has the cells of our table, whatever comments settle in ours.
fn assert_bison_agrees(text: &str, context: &str) {
    let grammar = read(text).grammar;
    let table = ParseTable::new(&grammar, Algorithm::Lalr).unwrap();
    Report::new(text, "lalr").assert_equals(&grammar, &table, context);
}

/// Judges the fixes of some random grammars, and insists that each kind of change was among them.
fn for_random_fixes(rounds: usize, judge: impl Fn(&Fix, &str, &str)) {
    let (mut rng, mut kinds) = (Rng::with_seed(5), HashSet::new());
    let (mut written, mut unwritten) = (0, 0);
    for round in 0..rounds {
        let shape = Shape { precedence: round % 2 == 0, ..Shape::default() };
        // A grammar with many conflicts takes long to explain, and tests no other edits.
        let has_few = |grammar: &Grammar| {
            (1..=3).contains(&ParseTable::new(grammar, Algorithm::Lalr).unwrap().conflicts().len())
        };
        let grammar =
            std::iter::repeat_with(|| random_grammar(&mut rng, shape)).find(has_few).unwrap();
        let text = to_yacc(&grammar, "").replace("%token T0 0", "");
        for (fix, fixed) in fixes(&text, Effort::Quick) {
            let Some(fixed) = fixed else {
                // Bison cannot be made to follow every `reduce`.
                assert!(fix.text.contains("rightmost: reduce"), "{}\n{text}", fix.text);
                unwritten += 1;
                continue;
            };
            judge(&fix, &fixed, &format!("{}\n{text}\n{fixed}", fix.text));
            kinds.extend(fix.changes.iter().map(std::mem::discriminant::<Change>));
            written += 1;
        }
    }
    assert!(kinds.len() >= 5 && written > 5 * unwritten, "{kinds:?}: {written}, {unwritten}");
}

#[test]
fn random_grammars_become_what_was_checked() {
    for_random_fixes(100, |fix, fixed, context| {
        assert_same_parser(&fix.grammar, &read(fixed).grammar, fix.algorithm, context);
    });
}

/// A file's words with random space and comments between, or nothing where that is allowed.
fn scattered(rng: &mut Rng, text: &str) -> String {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut scattered = String::new();
    for word in text.split(' ').filter(|&word| word != ";" || rng.bool()).collect::<Vec<_>>() {
        let spaces = ["", "", " ", "\t", "\n", "\n\n  ", " // é\n", " /* a\n b */ ", " /* é */\n"];
        let space = rng.choice(spaces).unwrap();
        let would_join = scattered.ends_with(is_in_name) && word.starts_with(is_in_name);
        scattered.extend([if space.is_empty() && would_join { " " } else { space }, word]);
    }
    scattered
}

#[test]
fn edits_fit_any_layout() {
    let mut rng = Rng::with_seed(6);
    for text in [
        "%token N A B %left <t> A %% e : e A e | e B e | '(' N ')' e | N ;",
        "%token N A %type <t> e op <u> N %% e : e op e {$$=$2;} | N ; op : A {$$=1;} | '*' ;",
        "%token A B %nterm w ; %% s : w [x] B w 'c' | A B 'd' ; w : A | ; w : 'x' %prec B ;",
        "%token A B %% s : A <t> {$$=1;} [v] B t {f($v);} | A B A ; t : B ;",
        "%token A B %expect 0 %% s : a | b ; a : B A | A ; b : A {f();} | B ;",
        "%token A B %% s : A | A | t B ; t : B ;",
    ] {
        for _ in 0..25 {
            let text = scattered(&mut rng, text);
            let fixes = fixes(&text, Effort::Quick);
            assert!(!fixes.is_empty(), "{text}");
            for (fix, fixed) in fixes {
                let context = format!("{}\n{text}\n{fixed:?}", fix.text);
                let fixed = read(&fixed.expect(&context));
                assert_same_parser(&fix.grammar, &fixed.grammar, fix.algorithm, &context);
            }
        }
    }
}

#[test]
#[ignore = "needs bison"]
fn bison_makes_the_same_parser_of_random_fixes() {
    for_random_fixes(100, |_, fixed, context| {
        // Bison numbers its rules without those that nothing leads to.
        if !rightmost(&["check", "--no-explain", "-"], fixed).stderr.contains("unreachable_rule") {
            assert_bison_agrees(fixed, context);
        }
    });
}

#[test]
#[ignore = "needs the corpus and bison"]
fn real_grammars_stay_valid_for_bison() {
    let mut count = 0;
    for name in ["awk", "c11", "cmake_java", "lua53", "yara"] {
        let text = format!("%define lr.type ielr\n{}", corpus::text(name));
        for (fix, fixed) in fixes(&text, Effort::Thorough) {
            let context = format!("{name}: {}", fix.text);
            let fixed = fixed.expect(&context);
            assert_same_parser(&fix.grammar, &read(&fixed).grammar, fix.algorithm, &context);
            Report::new(&fixed, "ielr");
            count += 1;
        }
    }
    assert!(count >= 20, "{count}");
}
