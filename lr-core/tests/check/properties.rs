//! What is said of random grammars, against brute force.

use std::collections::BTreeSet;
use std::ops::Range;

use fastrand::Rng;
use lr_core::check::{Cause, Example, Fix, Rival, Step, Trouble};
use lr_core::{
    Action, Algorithm, Grammar, Interpreter, Origin, ParseTable, ProductionId, StateId, Symbol,
    Terminal,
};
use lr_testkit::{Shape, derivations, random_grammar, show, strings};

use crate::{check_accepting, check_by};

#[test]
fn what_is_said_of_random_grammars_holds() {
    explanations(0..72);
    halting(0..600);
}

#[test]
#[ignore = "needs two minutes"]
fn what_is_said_of_many_random_grammars_holds() {
    explanations(7000..8500);
    halting(1000..10_000);
}

/// Prints a case if its test fails.
struct Witness(String);

impl Drop for Witness {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("{}", self.0);
        }
    }
}

/// A grammar and an algorithm. Shapes and algorithms go round in all combinations.
fn case(seed: u64) -> (Grammar, Algorithm, Shape, Witness) {
    let shape = Shape { precedence: seed % 3 != 1, entries: true, end: seed % 3 == 2 };
    let plain = random_grammar(&mut Rng::with_seed(seed), shape);
    // An origin lets a production be recognised after a fix.
    let mut builder = plain.to_builder();
    for (id, alternative) in plain.productions().take(plain.rule_count()).zip(0..) {
        builder.set_origin(id, Origin { alternative, written: plain.show_production(id).into() });
    }
    let grammar = builder.build_with_entries(plain.entries());
    let algorithm = Algorithm::ALL[seed as usize % Algorithm::ALL.len()];
    let witness = Witness(format!("seed {seed}, {algorithm}:\n{}", show(&grammar)));
    (grammar, algorithm, shape, witness)
}

fn explanations(seeds: Range<u64>) {
    let mut seen = BTreeSet::new();
    for (grammar, algorithm, shape, _witness) in seeds.map(case) {
        let report = check_by(&grammar, algorithm);
        let table = report.table.as_ref().unwrap();
        assert!(report.has_errors() || table.conflicts().is_empty());
        for cause in report.causes.iter().filter(|cause| cause.finding.is_some()) {
            seen.insert(format!("{:?}", cause.trouble));
            // Only a lookahead that comes from a state cut off by precedence has no example.
            assert!(cause.examples.is_some() || shape.precedence);
            assert_examples(&grammar, table, cause);
            for fix in &cause.fixes {
                seen.insert(fix.text.split(' ').next().unwrap().to_owned());
                assert_fix(&grammar, table, cause, fix);
            }
        }

        let all: Vec<_> =
            report.causes.iter().flat_map(|it| &it.fixes).map(|fix| &fix.changes).collect();
        assert!((0..all.len()).all(|at| !all[..at].contains(&all[at])), "a fix is offered twice");

        let is_cleared = |cause: &Cause| cause.trouble.is_ambiguous() == Some(false);
        if !shape.precedence && !report.causes.is_empty() && report.causes.iter().all(is_cleared) {
            for string in strings(&grammar, 3) {
                assert!(derivations(&grammar, grammar.entries()[0], &string) < 2, "{string:?}");
            }
        }
    }
    for kind in "Algorithm Ambiguity Lookahead Undecided declare remove to use write".split(' ') {
        assert!(seen.contains(kind), "no case of {kind}");
    }
}

fn count(grammar: &Grammar, example: &Example) -> usize {
    derivations(grammar, grammar.entries()[example.entry], &example.sentence)
}

/// Asserts that the steps are a tree, and returns the symbols on the stack at the choice.
fn stack_at_choice(grammar: &Grammar, example: &Example) -> Vec<Symbol> {
    let (mut stack, mut at_choice) = (Vec::new(), None);
    for &step in &example.steps {
        match step {
            Step::Leaf(symbol) => stack.push(symbol),
            Step::Choice => assert!(at_choice.replace(stack.clone()).is_none()),
            Step::Reduce(id) => {
                let production = grammar.production(id);
                assert_eq!(stack.split_off(stack.len() - production.rhs.len()), *production.rhs);
                stack.push(production.lhs.into());
            }
        }
    }
    assert_eq!(stack, [grammar.production(grammar.augmented(example.entry)).lhs.into()]);
    at_choice.unwrap()
}

/// Each example is a sentence, in which its action is taken in the state of the conflict.
fn assert_examples(grammar: &Grammar, table: &ParseTable, cause: &Cause) {
    let Some(examples @ [a, b]) = &cause.examples else { return };
    let choice = &cause.choices[0];
    for (example, action) in examples.iter().zip([Rival::Reduce(choice.reduce), choice.rival]) {
        assert!(count(grammar, example) > 0);
        let mut state = StateId::new(example.entry);
        for symbol in stack_at_choice(grammar, example) {
            state = table.automaton().state(state).successor(symbol).unwrap();
        }
        assert_eq!(state, choice.state);
        let expected = match action {
            Rival::Shift(item) if !grammar.rest(item).is_empty() => {
                Step::Leaf(grammar.rest(item)[0])
            }
            _ => Step::Reduce(action.production(grammar)),
        };
        assert!(example.steps.windows(2).any(|pair| pair == [Step::Choice, expected]));
    }

    if matches!(cause.trouble, Trouble::Ambiguity | Trouble::Lookahead | Trouble::Undecided) {
        assert_eq!(a.sentence[..a.mark], b.sentence[..b.mark]);
        assert_eq!(a.lookahead(), b.lookahead());
        assert!(choice.tokens.contains(a.lookahead()));
    }
    if cause.trouble == Trouble::Ambiguity {
        assert_eq!(a.sentence, b.sentence);
        assert_eq!(count(grammar, a), 2);
    }
}

/// A token, whether it could be shifted, and the origins of two productions.
type Key = (Terminal, bool, [Option<u32>; 2]);

fn conflicts(grammar: &Grammar, table: &ParseTable) -> BTreeSet<Key> {
    let mut all = BTreeSet::new();
    for conflict in table.conflicts() {
        for (index, &reduce) in conflict.reductions.iter().enumerate() {
            let shifts = conflict.shifts.iter().map(|&item| Rival::Shift(item));
            let later = conflict.reductions[index + 1..].iter().map(|&id| Rival::Reduce(id));
            all.extend(shifts.chain(later).map(|it| key(grammar, conflict.terminal, reduce, it)));
        }
    }
    all
}

fn key(grammar: &Grammar, token: Terminal, reduce: ProductionId, rival: Rival) -> Key {
    let origin = |id: ProductionId| grammar.production(id).origin.as_ref();
    let mut numbers =
        [reduce, rival.production(grammar)].map(|id| origin(id).map(|it| it.alternative));
    let is_shift = matches!(rival, Rival::Shift(_));
    if !is_shift {
        numbers.sort_unstable();
    }
    (token, is_shift, numbers)
}

/// The cause is gone, no conflict is new, and the examples and all short sentences remain, unless
/// the fix shows one that it loses.
fn assert_fix(grammar: &Grammar, table: &ParseTable, cause: &Cause, fix: &Fix) {
    let Fix { text, grammar: fixed, algorithm, .. } = fix;
    let is_open = cause.trouble == Trouble::Ambiguity || fix.is_choice;
    assert!(is_open || !text.contains("declare") && !text.contains("#[reduce"), "{text}");
    let new = ParseTable::new(fixed, *algorithm).unwrap();
    let left = conflicts(fixed, &new);
    assert!(left.is_subset(&conflicts(grammar, table)), "{text}");
    for choice in &cause.choices {
        for token in choice.tokens.iter() {
            assert!(!left.contains(&key(grammar, token, choice.reduce, choice.rival)), "{text}");
        }
    }

    for example in cause.examples.iter().flatten() {
        assert!(count(fixed, example) > 0, "{text}");
        let was_parsed =
            Interpreter::new(grammar, table, example.entry).parse(&example.sentence).is_ok();
        if was_parsed && new.conflicts().is_empty() && fix.lost.is_none() {
            let parser = Interpreter::new(fixed, &new, example.entry);
            assert!(parser.parse(&example.sentence).is_ok(), "{text}");
        }
    }
    if let Some(lost) = &fix.lost {
        let is_lost = |(entry, &start)| {
            derivations(grammar, start, lost) > 0
                && Interpreter::new(fixed, &new, entry).parse(lost).is_err()
        };
        assert!(grammar.entries().iter().enumerate().any(is_lost), "{text}");
        assert!(text.contains("no longer parse") || text.contains("is then an error"), "{text}");
    }
    for string in strings(grammar, 2) {
        let [was, is] = [grammar, fixed].map(|it| derivations(it, it.entries()[0], &string) > 0);
        assert_eq!(was, is, "{text}");
    }
}

/// Whether a generated parser would still be running after very many steps.
fn hangs(grammar: &Grammar, table: &ParseTable, input: &[Terminal]) -> bool {
    let (mut stack, mut input) = (vec![StateId::new(0)], input);
    for _ in 0..2000 {
        match table
            .action_or_default(stack[stack.len() - 1], *input.first().unwrap_or(&Terminal::END))
        {
            Action::Shift(target) => {
                stack.push(target);
                input = input.get(1..).unwrap_or_default();
            }
            Action::Reduce(id) => {
                stack.truncate(stack.len() - grammar.production(id).rhs.len());
                stack.push(table.goto(stack[stack.len() - 1], grammar.production(id).lhs).unwrap());
            }
            Action::Accept | Action::Error => return false,
        }
    }
    true
}

/// A table that passes never hangs, even on input that is no token.
fn halting(seeds: Range<u64>) {
    let mut refused = 0;
    for (grammar, algorithm, _, _witness) in seeds.map(case) {
        let report = check_accepting(&grammar, algorithm);
        refused += report.findings.iter().filter(|it| it.title.contains("loop forever")).count();
        if let Some(table) = report.table.as_ref().filter(|_| !report.has_errors()) {
            for mut input in strings(&grammar, 3) {
                assert!(!hangs(&grammar, table, &input), "{input:?}");
                input.push(Terminal::new(grammar.terminal_count()));
                assert!(!hangs(&grammar, table, &input), "{input:?}");
            }
        }
    }
    assert!(refused > 0);
}
