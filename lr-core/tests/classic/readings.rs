//! The steps of a parse that forks tell a story that holds together.

use std::collections::BTreeSet;

use fastrand::Rng;
use lr_core::classic::shift_reduce;
use lr_core::{Action, Algorithm, Analysis, ForkingInterpreter, ParseTable};
use lr_testkit::{Sentences, Shape, mutate, random_forking_grammar, show};

use crate::symbols;

#[test]
fn every_reading_opens_before_it_moves_and_moves_on_a_real_stack() {
    let (mut rng, mut events) = (Rng::with_seed(1), [0; 3]);
    for _ in 0..1000 {
        let grammar = random_forking_grammar(&mut rng, Shape::default(), true);
        let analysis = Analysis::new(&grammar);
        let table = ParseTable::new(&grammar, Algorithm::Lalr).unwrap();
        let sentence = Sentences::new(&grammar).derive(&mut rng, grammar.entries()[0], 4);
        for input in [mutate(&mut rng, &grammar, &sentence), sentence] {
            let context = format!("{input:?}\n{}", show(&grammar));
            let mut alive = BTreeSet::from([1]);
            let parse =
                shift_reduce::parse(&grammar, &analysis, &table, 0, &symbols(&input), |step| {
                    let (reading, automaton) = (step.reading, table.automaton());
                    let leads_to = |&from: &_, &to: &_| {
                        automaton.state(from).transitions().any(|(_, target)| target == to)
                    };
                    assert!(
                        step.states[0].index() == 0 && step.states.is_sorted_by(leads_to),
                        "{context}"
                    );
                    let mut cell =
                        table.actions(*step.states.last().unwrap(), step.lookahead.unwrap());
                    assert!(
                        step.action == Action::Error || cell.any(|it| it == step.action),
                        "{context}"
                    );

                    let is_new = alive.insert(reading.number);
                    assert_eq!(is_new, reading.parts_from.is_some(), "{context}");
                    assert!(reading.opens.clone().all(|it| alive.insert(it)), "{context}");
                    if reading.meets.is_some()
                        || matches!(step.action, Action::Error | Action::Accept)
                    {
                        alive.remove(&reading.number);
                    }
                    events[0] += reading.opens.len();
                    events[1] += usize::from(reading.meets.is_some());
                    events[2] += usize::from(is_new);
                });

            let tree = parse.ok().filter(|it| it.meetings.ambiguity.is_none()).map(|it| it.tree);
            let reduced = tree.map(|it| it.nodes().iter().filter_map(|it| it.production).collect());
            let expected = ForkingInterpreter::new(&grammar, &table, 0).parse(&input).ok();
            assert_eq!(reduced, expected, "{context}");
        }
    }
    assert!(events.iter().all(|&count| count > 500), "too few: {events:?}");
}
