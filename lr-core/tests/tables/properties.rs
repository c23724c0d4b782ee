//! What must hold for every grammar, tried on thousands of random ones.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lr_core::{
    Action, Algorithm, Analysis, Automaton, Grammar, Interpreter, ParseTable, StateId, Symbol,
    Verdict,
};
use lr_testkit::{Sentences, Shape, derivations, mutate, random_grammar, show};

use crate::naive::{Collection, ItemSet};
use crate::table;

pub(crate) fn grammars(seed: u64, count: usize, precedence: bool) -> impl Iterator<Item = Grammar> {
    let mut rng = Rng::with_seed(seed);
    (0..count)
        .map(move |_| random_grammar(&mut rng, Shape { precedence, entries: true, end: true }))
}

/// The pairs of states that one string of symbols leads to, given each automaton's transitions.
pub(crate) fn pairs(
    grammar: &Grammar,
    successors: impl Fn(usize, StateId) -> Vec<(usize, StateId)>,
) -> BTreeSet<(usize, StateId)> {
    let mut work: Vec<_> = (0..grammar.entries().len()).map(|i| (i, StateId::new(i))).collect();
    let mut seen = BTreeSet::new();
    while let Some((a, b)) = work.pop() {
        if seen.insert((a, b)) {
            work.extend(successors(a, b));
        }
    }
    seen
}

/// For LR(1) that makes the states the very same, and for LALR(1) it is the definition.
#[test]
fn every_state_is_the_union_of_the_canonical_states_that_share_a_path_with_it() {
    for grammar in grammars(1, 1000, false).chain(grammars(2, 1000, true)) {
        let (naive, analysis) = (Collection::new(&grammar), Analysis::new(&grammar));
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1] {
            let automaton = Automaton::new(&grammar, algorithm).unwrap();
            let successors = |a: usize, b| {
                let ours = automaton.state(b).transitions();
                ours.map(|(symbol, target)| (naive.transitions[a][&symbol], target)).collect()
            };
            let pairs = pairs(&grammar, successors);
            let mut merged = BTreeMap::<_, ItemSet>::new();
            for &(a, b) in &pairs {
                merged.entry(b).or_default().extend(&naive.states[a]);
            }

            assert_eq!(merged.len(), automaton.states().len(), "{algorithm}\n{}", show(&grammar));
            if algorithm == Algorithm::Lr1 {
                assert_eq!(
                    [pairs.len(), merged.len()],
                    [naive.states.len(); 2],
                    "{}",
                    show(&grammar)
                );
            }
            for (id, expected) in merged {
                let items = automaton.item_lookaheads(&grammar, &analysis, id).unwrap();
                let flat = items.iter().flat_map(|(item, set)| set.iter().map(|t| (*item, t)));
                assert_eq!(flat.collect::<ItemSet>(), expected, "{algorithm}\n{}", show(&grammar));
                for reduction in &automaton.state(id).reductions {
                    let item =
                        (grammar.complete_item(reduction.production), reduction.lookahead.clone());
                    assert!(items.contains(&item), "{algorithm}\n{}", show(&grammar));
                }
            }
        }
    }
}

/// Whether, after every viable prefix, `merged` acts as `canonical` does. It may only add
/// reductions on tokens that cannot follow. So this covers all strings, and not just a sample.
fn acts_alike(grammar: &Grammar, canonical: &ParseTable, merged: &ParseTable) -> bool {
    let successors = |a, b| {
        let a = StateId::new(a);
        let taken = |&(symbol, _): &(Symbol, _)| {
            symbol.terminal().is_none_or(|t| matches!(canonical.action(a, t), Action::Shift(_)))
        };
        let transitions = canonical.automaton().state(a).transitions().filter(taken);
        let both =
            |(on, to): (_, StateId)| Some((to.index(), merged.automaton().state(b).successor(on)?));
        transitions.filter_map(both).collect()
    };
    pairs(grammar, successors).into_iter().all(|(a, b)| {
        let a = StateId::new(a);
        grammar.terminals().all(|t| match (canonical.action(a, t), merged.action(b, t)) {
            (Action::Shift(_), Action::Shift(_)) => true,
            (Action::Error, Action::Reduce(_)) => {
                let mut resolutions = canonical.resolutions().iter();
                !resolutions.any(|r| (r.state, r.terminal, r.verdict) == (a, t, Verdict::Error))
            }
            (expected, found) => expected == found,
        })
    })
}

pub(crate) fn ielr_equals_canonical(seed: u64, grammars: impl Iterator<Item = Grammar>) {
    let mut rng = Rng::with_seed(seed);
    let (mut lalr_differs, mut only_lr1) = (0, 0);
    for grammar in grammars {
        let [lalr, ielr, lr1] =
            [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1].map(|a| table(&grammar, a));
        assert!(acts_alike(&grammar, &lr1, &ielr), "{}", show(&grammar));
        assert_eq!(ielr.conflicts().is_empty(), lr1.conflicts().is_empty(), "{}", show(&grammar));
        lalr_differs += usize::from(!acts_alike(&grammar, &lr1, &lalr));
        only_lr1 += usize::from(lr1.conflicts().is_empty() && !lalr.conflicts().is_empty());

        let sentences = Sentences::new(&grammar);
        for (entry, &start) in grammar.entries().iter().enumerate() {
            let sentence = sentences.derive(&mut rng, start, 8);
            for input in [mutate(&mut rng, &grammar, &sentence), sentence] {
                let parse = |table| Interpreter::new(&grammar, table, entry).parse(&input).ok();
                assert_eq!(parse(&ielr), parse(&lr1), "{input:?}\n{}", show(&grammar));
            }
        }
    }
    assert!(lalr_differs > 200 && only_lr1 > 20, "too tame: {lalr_differs}, {only_lr1}");
}

#[test]
fn ielr_equals_canonical_without_precedence() {
    ielr_equals_canonical(3, grammars(3, 1500, false));
}

#[test]
fn ielr_equals_canonical_with_precedence() {
    ielr_equals_canonical(4, grammars(4, 1500, true));
}

#[test]
fn ielr_splits_nothing_where_lalr_has_no_conflict() {
    let is_lalr = |grammar: &Grammar| table(grammar, Algorithm::Lalr).conflicts().is_empty();
    for grammar in grammars(5, 1000, false).filter(is_lalr) {
        let states = |algorithm| Automaton::new(&grammar, algorithm).unwrap().states().to_vec();
        assert_eq!(states(Algorithm::Ielr), states(Algorithm::Lalr), "{}", show(&grammar));
    }
}

#[test]
fn a_table_without_conflicts_accepts_just_the_strings_with_a_derivation() {
    let mut rng = Rng::with_seed(6);
    let mut tried = [0; 2];
    for _ in 0..500 {
        let grammar = random_grammar(&mut rng, Shape::default());
        let mut tables: Vec<_> = Algorithm::ALL.iter().map(|&a| table(&grammar, a)).collect();
        assert!(
            tables.is_sorted_by_key(|table| table.conflicts().is_empty()),
            "{}",
            show(&grammar)
        );
        tables.retain(|table| table.conflicts().is_empty());
        if tables.is_empty() {
            continue;
        }
        let (start, sentences) = (grammar.entries()[0], Sentences::new(&grammar));
        for size in 0..4 {
            let sentence = sentences.derive(&mut rng, start, size);
            for input in [mutate(&mut rng, &grammar, &sentence), sentence] {
                let trees = derivations(&grammar, start, &input);
                for table in &tables {
                    let accepts = Interpreter::new(&grammar, table, 0).parse(&input).is_ok();
                    assert_eq!(usize::from(accepts), trees, "{input:?}\n{}", show(&grammar));
                }
                tried[trees] += 1;
            }
        }
    }
    assert!(tried.iter().all(|&count| count > 150), "too few: {tried:?}");
}
