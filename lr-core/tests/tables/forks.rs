//! `#[fork]` in the tables.

use fastrand::Rng;
use lr_core::{Action, Algorithm, Conflict, Decision, Directive, Grammar, ProductionId};
use lr_testkit::{grammar, show};

use crate::directives::directed;
use crate::properties::grammars;
use crate::table;

/// The token and the number of actions of each fork, and the number of conflicts that are left.
fn forks(grammar: &Grammar) -> (Vec<(&str, usize)>, usize) {
    let table = table(grammar, Algorithm::Ielr);
    let fork =
        |it: &Conflict| (grammar.name(it.terminal), table.actions(it.state, it.terminal).count());
    (table.forks().iter().map(fork).collect(), table.conflicts().len())
}

#[test]
fn one_mark_forks_on_every_action_but_only_before_its_tokens() {
    let text = "S -> A T | B T | a x !; T -> x | y; A -> a; B -> a";
    assert_eq!(forks(&directed(text, &[(6, Decision::Fork, "x")])), (vec![("x", 3)], 1));
    assert_eq!(forks(&directed(text, &[(5, Decision::Fork, "")])), (vec![("x", 3), ("y", 2)], 0));
}

#[test]
fn precedence_comes_before_the_option_and_after_the_attribute() {
    let text = "%left +; E -> E + E | n";
    assert_eq!(forks(&grammar(&format!("%fork; {text}"))), (vec![], 0));
    assert_eq!(forks(&directed(text, &[(0, Decision::Fork, "")])), (vec![("+", 2)], 0));
}

#[test]
fn the_other_attributes_take_actions_out_of_a_fork() {
    let text = "S -> A x | B x | a x !; A -> a; B -> a";
    let with = |decision| directed(text, &[(3, Decision::Fork, ""), (4, decision, "")]);
    assert_eq!(forks(&with(Decision::Shift)), (vec![("x", 2)], 0));
    assert_eq!(forks(&with(Decision::Reduce)), (vec![], 0));
}

#[test]
fn a_marked_conflict_on_error_is_no_fork() {
    assert_eq!(forks(&grammar("%fork; S -> A error | a error !; A -> a")), (vec![], 0));
}

#[test]
fn the_forks_are_the_marked_ones_of_the_conflicts() {
    let (mut rng, mut count) = (Rng::with_seed(10), 0);
    for plain in grammars(10, 500, false) {
        let marked = ProductionId::new(rng.usize(..plain.rule_count()));
        let before: Vec<_> = plain.terminals().filter(|_| rng.u8(..3) == 0).collect();
        let mut builder = plain.to_builder();
        builder.add_directive(marked, Directive::new(0, Decision::Fork, before.clone()));
        let forking = builder.build_with_entries(plain.entries());

        let [old, new] = [&plain, &forking].map(|it| table(it, Algorithm::Lr1));
        let (forks, conflicts): (Vec<_>, Vec<_>) =
            old.conflicts().iter().cloned().partition(|it| {
                it.reductions.contains(&marked)
                    && (before.is_empty() || before.contains(&it.terminal))
            });
        assert_eq!((new.forks(), new.conflicts()), (&*forks, &*conflicts), "{}", show(&plain));
        for fork in &forks {
            let shift = (!fork.shifts.is_empty()).then(|| old.action(fork.state, fork.terminal));
            let expected =
                shift.into_iter().chain(fork.reductions.iter().map(|&it| Action::Reduce(it)));
            assert!(new.actions(fork.state, fork.terminal).eq(expected), "{}", show(&plain));
        }
        count += forks.len();
    }
    assert!(count > 200, "too tame: {count}");
}
