//! The four parsers agree with a count of derivations, and so with each other.

use fastrand::Rng;
use lr_core::classic::{Reason, Tree, earley, ll1, operator, shift_reduce};
use lr_core::{Algorithm, Analysis, Grammar, ParseTable, ProductionId, Symbol};
use lr_testkit::{Sentences, derivations, grammar, mutate, show, tokens};

use crate::{grammars, symbols};

/// Some sentences, and as many near misses.
fn inputs(grammar: &Grammar, rng: &mut Rng) -> Vec<Vec<Symbol>> {
    let sentences = Sentences::new(grammar);
    let pair = |size| {
        let sentence = sentences.derive(rng, grammar.entries()[0], size);
        [symbols(&mutate(rng, grammar, &sentence)), symbols(&sentence)]
    };
    (0..5).flat_map(pair).filter(|input| input.len() <= 9).collect()
}

/// A sentential form that is neither leftmost nor rightmost.
fn form(grammar: &Grammar, rng: &mut Rng) -> Vec<Symbol> {
    let mut form = vec![Symbol::from(grammar.entries()[0])];
    for _ in 0..rng.usize(..5) {
        let at = rng.usize(..=form.len());
        if let Some(Symbol::Nonterminal(nonterminal)) = form.get(at) {
            let id = *rng.choice(grammar.alternatives(*nonterminal)).unwrap();
            form.splice(at..=at, grammar.production(id).rhs.iter().copied());
        }
    }
    form
}

fn is_form(grammar: &Grammar, input: &[Symbol]) -> bool {
    derivations(grammar, grammar.entries()[0], input) > 0
}

#[track_caller]
fn assert_derives(grammar: &Grammar, tree: &Tree, input: &[Symbol]) {
    assert_eq!(tree.leaves(), input);
    assert_eq!(tree.nodes().last().unwrap().symbol, grammar.entries()[0].into());
    for node in tree.nodes() {
        let children: Vec<_> = node.children.iter().map(|&it| tree.nodes()[it].symbol).collect();
        assert_eq!(children, node.production.map_or(&[][..], |id| &grammar.production(id).rhs));
    }
}

fn leftmost_derivation(tree: &Tree) -> Vec<ProductionId> {
    let (mut productions, mut pending) = (Vec::new(), vec![tree.nodes().len() - 1]);
    while let Some(node) = pending.pop().map(|index| &tree.nodes()[index]) {
        productions.extend(node.production);
        pending.extend(node.children.iter().rev());
    }
    productions
}

#[test]
fn ll1_builds_the_trees_that_lr1_builds() {
    let (mut tested, mut accepted, mut rejected) = (0, 0, 0);
    for (grammar, mut rng) in grammars(2400) {
        let analysis = Analysis::new(&grammar);
        let predictive = ll1::Table::new(&grammar, &analysis);
        if !predictive.conflicts().is_empty() {
            continue;
        }
        tested += 1;
        let table = ParseTable::new(&grammar, Algorithm::Lr1).unwrap();
        assert_eq!(table.conflicts(), [], "LL(1) but not LR(1):\n{}", show(&grammar));
        for input in inputs(&grammar, &mut rng) {
            let mut expanded = Vec::new();
            let top_down = predictive.parse(0, &input, |step| {
                if let ll1::Move::Expand(production, _) = step.action {
                    expanded.push(production);
                }
            });
            let bottom_up = shift_reduce::parse(&grammar, &analysis, &table, 0, &input, |_| {});
            *if top_down.is_ok() { &mut accepted } else { &mut rejected } += 1;
            let derivation = bottom_up.map(|parse| leftmost_derivation(&parse.tree));
            assert_eq!(top_down.map(|()| expanded), derivation, "{input:?}\n{}", show(&grammar));
        }
    }
    assert!(tested > 200 && accepted > 500 && rejected > 500, "{tested} {accepted} {rejected}");
}

#[test]
fn operator_precedence_accepts_exactly_the_language() {
    let mut tested = 0;
    for (grammar, mut rng) in grammars(1500) {
        let table = operator::Table::new(&grammar, &Analysis::new(&grammar));
        let Some(table) = table.ok().filter(|it| it.conflicts().is_empty()) else { continue };
        tested += 1;
        let form = form(&grammar, &mut rng);
        for input in inputs(&grammar, &mut rng).into_iter().chain([form]) {
            let accepts = table.parse(0, &input, |_| {}).is_ok();
            assert_eq!(accepts, is_form(&grammar, &input), "{input:?}\n{}", show(&grammar));
        }
    }
    assert!(tested > 100, "{tested}");
}

#[test]
fn earley_finds_a_tree_exactly_if_there_is_one() {
    for (grammar, mut rng) in grammars(120) {
        let form = form(&grammar, &mut rng);
        for input in inputs(&grammar, &mut rng).into_iter().chain([form]) {
            let tree = earley::parse(&grammar, 0, &input);
            assert_eq!(tree.is_ok(), is_form(&grammar, &input), "{input:?}\n{}", show(&grammar));
            tree.iter().for_each(|tree| assert_derives(&grammar, tree, &input));
        }
    }
}

#[test]
fn lr_parses_sentential_forms() {
    let mut tested = 0;
    for (grammar, mut rng) in grammars(600) {
        let analysis = Analysis::new(&grammar);
        let table = ParseTable::new(&grammar, Algorithm::Lalr).unwrap();
        for _ in 0..5 {
            let input = form(&grammar, &mut rng);
            let is_nullable = input.iter().any(|&symbol| analysis.is_nullable(symbol));
            match shift_reduce::parse(&grammar, &analysis, &table, 0, &input, |_| {}) {
                Ok(parse) => assert_derives(&grammar, &parse.tree, &input),
                Err(_) if is_nullable || !table.conflicts().is_empty() => continue,
                Err(stop) => panic!("{stop:?} in {input:?}\n{}", show(&grammar)),
            }
            tested += 1;
        }
    }
    assert!(tested > 1000, "{tested}");
}

#[test]
fn no_parser_runs_forever() {
    let stops = |text: &str, input: &str| {
        let grammar = grammar(text);
        let (analysis, input) = (Analysis::new(&grammar), symbols(&tokens(&grammar, input)));
        let table = ParseTable::new(&grammar, Algorithm::Lalr).unwrap();
        [
            ll1::Table::new(&grammar, &analysis).parse(0, &input, |_| {}).err(),
            shift_reduce::parse(&grammar, &analysis, &table, 0, &input, |_| {}).err(),
            earley::parse(&grammar, 0, &input).err(),
        ]
        .map(|stop| stop.map(|stop| stop.reason))
    };
    assert_eq!(stops("E -> E + n | n", "n + n"), [Some(Reason::Loops), None, None]);
    assert_eq!(
        stops("%start S; A -> A | a; S -> A", "a"),
        [Some(Reason::Loops), Some(Reason::Loops), None]
    );
    let doubling: String = (0..40).map(|i| format!("A{i} -> A{0} A{0};", i + 1)).collect();
    assert_eq!(stops(&format!("{doubling} A40 -> ()"), ""), [Some(Reason::TooLong); 3]);
}
