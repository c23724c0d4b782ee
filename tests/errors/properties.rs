//! Random grammars and inputs, against the reference interpreter and brute force.

use fastrand::Rng;
use lr_core::{Action, Algorithm, Grammar, Interpreter, ParseTable, ProductionId, Terminal};
use lr_testkit::{Sentences, mutate, show};
use rightmost::{Edit, Error, NodeKind, Tree};

use crate::dynamic::Dynamic;

/// A sentence with up to three tokens wrong, one of which may be none of the grammar's.
pub(crate) fn input(rng: &mut Rng, grammar: &Grammar) -> Vec<Terminal> {
    let mut tokens = Sentences::new(grammar).derive(rng, grammar.entries()[0], 8);
    for _ in 0..rng.usize(..4) {
        tokens = mutate(rng, grammar, &tokens);
    }
    if rng.u8(..8) == 0 {
        tokens.insert(rng.usize(..=tokens.len()), Terminal::new(grammar.terminal_count()));
    }
    tokens
}

/// Whether the parser gets past a token, or for the end of the input, accepts.
fn takes(parser: &mut Interpreter<'_>, token: Terminal) -> bool {
    loop {
        match parser.step(token) {
            Action::Error => return false,
            Action::Reduce(_) => {}
            Action::Shift(_) if token == Terminal::END => {}
            Action::Shift(_) | Action::Accept => return true,
        }
    }
}

pub(crate) fn real_tokens(grammar: &Grammar) -> impl Iterator<Item = Terminal> {
    grammar.terminals().skip(1).filter(|&token| Some(token) != grammar.error_terminal())
}

/// The names of the tokens that the parser takes, by trying each.
fn tried<'a>(grammar: &'a Grammar, parser: &Interpreter<'_>) -> Vec<&'a str> {
    let tokens = real_tokens(grammar).chain([Terminal::END]);
    tokens.filter(|&it| takes(&mut parser.clone(), it)).map(|it| grammar.name(it)).collect()
}

/// The index of the first token refused, and the parser before it.
fn first_error<'a>(
    grammar: &'a Grammar,
    table: &'a ParseTable,
    tokens: &[Terminal],
) -> Option<(usize, Interpreter<'a>)> {
    let mut parser = Interpreter::new(grammar, table, 0);
    tokens.iter().chain([&Terminal::END]).enumerate().find_map(|(index, &token)| {
        let before = parser.clone();
        (!takes(&mut parser, token)).then_some((index, before))
    })
}

fn has_settled_conflicts(table: &ParseTable) -> bool {
    !(table.conflicts().is_empty() && table.resolutions().is_empty())
}

#[test]
fn expected_tokens_are_exact() {
    let mut rng = Rng::with_seed(1);
    let (mut errors, mut canonical_errors) = (0, 0);
    for round in 0..500 {
        let dynamic = Dynamic::random(&mut rng, round % 5 == 0);
        let Dynamic { grammar, table, .. } = &dynamic;
        let is_faithful =
            table.automaton().algorithm() == Algorithm::Ielr || !has_settled_conflicts(table);
        let canonical = is_faithful.then(|| ParseTable::new(grammar, Algorithm::Lr1).unwrap());
        for _ in 0..10 {
            let tokens = input(&mut rng, grammar);
            let context = || format!("{tokens:?} by {}", show(grammar));
            let parsed = dynamic.parser().parse(tokens.clone());
            let Some((index, before)) = first_error(grammar, table, &tokens) else {
                assert_eq!(
                    parsed.ok().map(|it| it.reduced),
                    Interpreter::new(grammar, table, 0).parse(&tokens).ok()
                );
                continue;
            };
            let (error, expected) = (parsed.unwrap_err(), tried(grammar, &before));
            assert_eq!(error.span().start, index, "{}", context());
            assert_eq!(error.expected().collect::<Vec<_>>(), expected, "{}", context());
            assert_eq!(error.is_incomplete(), index == tokens.len() && !expected.is_empty());
            assert_eq!(dynamic.parser().expected(tokens[..index].to_vec()), Ok(expected.clone()));

            let mut push = dynamic.parser().push();
            let refused = tokens.iter().find_map(|&token| push.feed(token).err());
            assert_eq!(push.expected(), expected, "{}", context());
            assert_eq!(refused.or_else(|| push.finish().err()), Some(error), "{}", context());
            errors += 1;

            if let Some(canonical) = &canonical {
                let (at, before) = first_error(grammar, canonical, &tokens).unwrap();
                assert_eq!((at, tried(grammar, &before)), (index, expected), "{}", context());
                canonical_errors += 1;
            }
        }
    }
    assert!(errors > 2000 && canonical_errors > 500, "{errors}, {canonical_errors}");
}

#[test]
fn recovery_ends_and_keeps_values_in_step() {
    let mut rng = Rng::with_seed(2);
    let mut recoveries = 0;
    for _ in 0..400 {
        let dynamic = Dynamic::random(&mut rng, true);
        for _ in 0..10 {
            let tokens = input(&mut rng, &dynamic.grammar);
            let recovered = dynamic.parser().recover(tokens.clone());
            match dynamic.parser().parse(tokens) {
                Ok(value) => assert_eq!((recovered.value, recovered.errors), (Some(value), vec![])),
                Err(first) => {
                    assert_eq!(recovered.errors[0], first);
                    assert!(
                        recovered.errors.is_sorted_by(|a, b| a.span().start + 3 <= b.span().start)
                    );
                    recoveries += usize::from(recovered.value.is_some());
                }
            }
        }
    }
    assert!(recoveries > 500, "{recoveries}");
}

/// Whether `cost` edits let the parser shift three tokens in a row or accept.
fn can_repair(grammar: &Grammar, parser: &Interpreter<'_>, rest: &[Terminal], cost: usize) -> bool {
    let after = |token| Some(parser.clone()).and_then(|mut it| takes(&mut it, token).then_some(it));
    if cost == 0 {
        let mut parser = parser.clone();
        return rest.iter().chain([&Terminal::END]).take(3).all(|&it| takes(&mut parser, it));
    }
    let by_insertion =
        real_tokens(grammar).filter_map(after).any(|it| can_repair(grammar, &it, rest, cost - 1));
    by_insertion
        || rest.split_first().is_some_and(|(&next, rest)| {
            can_repair(grammar, parser, rest, cost - 1)
                || after(next).is_some_and(|it| can_repair(grammar, &it, rest, cost))
        })
}

/// Makes each error's edits in turn, and checks the error against the interpreter as it goes.
/// Returns the tokens as repaired, unless some error has no repair.
fn follow(dynamic: &Dynamic, tokens: &[Terminal], errors: &[Error<&str>]) -> Option<Vec<Terminal>> {
    let Dynamic { grammar, table, .. } = dynamic;
    let mut parser = Interpreter::new(grammar, table, 0);
    let (mut repaired, mut next) = (Vec::new(), 0);
    let mut add = |parser: &mut Interpreter<'_>, tokens: &[Terminal]| {
        assert!(tokens.iter().all(|&token| takes(parser, token)));
        repaired.extend_from_slice(tokens);
    };
    for error in errors {
        let (mut at_error, rest) = (parser.clone(), &tokens[error.span().start..]);
        assert!(tokens[next..error.span().start].iter().all(|&it| takes(&mut at_error, it)));
        assert_eq!(error.expected().collect::<Vec<_>>(), tried(grammar, &at_error));
        let edits = error.repair()?.edits();
        for cheaper in 0..edits.len().min(4) {
            assert!(!can_repair(grammar, &at_error, rest, cheaper), "{error:?}");
        }
        for edit in edits {
            match *edit {
                Edit::Insert { token, offset } => {
                    let token = lr_testkit::symbol(grammar, token).terminal().unwrap();
                    add(&mut parser, &[&tokens[next..offset], &[token]].concat());
                    next = offset;
                }
                Edit::Delete { span } => {
                    add(&mut parser, &tokens[next..span.start]);
                    next = span.end;
                }
                _ => unreachable!(),
            }
        }
    }
    add(&mut parser, &tokens[next..]);
    Some(repaired)
}

/// Checks that the leaves are the input's tokens, and that each node's children tile it.
pub(crate) fn assert_tiles(tree: &Tree, length: usize) {
    let leaves = tree.root().leaves().filter(|leaf| leaf.kind() != NodeKind::Inserted);
    assert!(leaves.map(|leaf| leaf.span().range()).eq((0..length).map(|at| at..at + 1)), "{tree}");
    for node in tree.root().descendants().filter(|node| node.children().next().is_some()) {
        let end = node.children().fold(node.span().start, |start, child| {
            assert_eq!((child.span().start, child.parent()), (start, Some(node)), "{tree}");
            child.span().end
        });
        assert_eq!(end, node.span().end, "{tree}");
    }
}

/// Checks that a tree is that of these reductions, which are its rules from right to left.
pub(crate) fn assert_derives(grammar: &Grammar, tree: &Tree, reduced: &[ProductionId]) {
    let mut pending = vec![tree.root()];
    for &id in reduced.iter().rev() {
        let (node, production) = (pending.pop().unwrap(), grammar.production(id));
        let children = node.children().filter(|child| child.kind() != NodeKind::Deleted);
        let symbols = production.rhs.iter().filter(|&&symbol| symbol != Terminal::END.into());
        assert_eq!(node.name(), grammar.name(production.lhs), "{tree}");
        assert!(
            children.clone().map(|it| it.name()).eq(symbols.map(|&it| grammar.name(it))),
            "{tree}"
        );
        pending.extend(children.filter(|child| child.kind() == NodeKind::Rule));
    }
    assert!(pending.is_empty(), "{tree}");
}

/// Returns how many errors were repaired, if all were.
fn assert_repairs(dynamic: &Dynamic, tokens: &[Terminal]) -> Option<usize> {
    let recovered = dynamic.parser().tree(tokens.to_vec());
    let tree = recovered.value.unwrap();
    assert_tiles(&tree, tokens.len());
    let sentence = follow(dynamic, tokens, &recovered.errors)?;
    let reduced = Interpreter::new(&dynamic.grammar, &dynamic.table, 0).parse(&sentence).unwrap();
    assert_derives(&dynamic.grammar, &tree, &reduced);
    Some(recovered.errors.len())
}

#[test]
fn repairs_are_cheapest_and_give_the_tree_of_a_sentence() {
    let mut rng = Rng::with_seed(3);
    let mut repairs = 0;
    while repairs < 500 {
        let dynamic = Dynamic::random(&mut rng, false);
        let grammar = show(&dynamic.grammar);
        if !has_settled_conflicts(&dynamic.table) && !grammar.contains("$end") {
            for _ in 0..6 {
                let tokens = input(&mut rng, &dynamic.grammar);
                let repaired = assert_repairs(&dynamic, &tokens);
                repairs += repaired.unwrap_or_else(|| panic!("no repair: {tokens:?} by {grammar}"));
            }
        }
    }
}

/// Settled conflicts, `$end` and `error` can lead a parser where no input is accepted.
#[test]
fn repair_ends_where_there_is_none() {
    let mut rng = Rng::with_seed(4);
    let mut fallbacks = 0;
    while fallbacks < 8 {
        let with_error = rng.bool();
        let dynamic = Dynamic::random(&mut rng, with_error);
        let tokens = input(&mut rng, &dynamic.grammar);
        fallbacks += usize::from(assert_repairs(&dynamic, &tokens).is_none());
    }
}

/// On a deep stack, long runs of reductions are remembered from one error to the next.
#[test]
fn errors_stay_exact_as_a_deep_stack_grows_and_shrinks() {
    let mut rng = Rng::with_seed(4);
    let grammar = lr_testkit::grammar("E -> T ^ E | - E | T; T -> x | ( E ) | [ E ] | [ E , E ]");
    let dynamic = Dynamic::new(grammar, Algorithm::Lalr).unwrap();
    for _ in 0..10 {
        let (mut text, mut open) = (String::new(), Vec::new());
        for _ in 0..40 {
            if rng.bool() || open.is_empty() {
                let (opening, closing) =
                    rng.choice([("(", ")"), ("[", "]"), ("[", ", x ]")]).unwrap();
                text += &format!("{opening} {}", "x ^ - ".repeat(rng.usize(..40)));
                open.push(closing);
            } else {
                text += &format!("x {} ^ ", open.pop().unwrap());
            }
            text += rng.choice(["x x ^ ", "x ( ^ ", "x - ^ "]).unwrap();
            text += "x ^ x ^ ";
        }
        open.reverse();
        let tokens = lr_testkit::tokens(&dynamic.grammar, &format!("{text} x {}", open.join(" ")));
        assert!(assert_repairs(&dynamic, &tokens) >= Some(40));
    }
}
