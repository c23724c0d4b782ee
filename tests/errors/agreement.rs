//! The methods agree with each other, and none shows how the runtime goes about its work.

use fastrand::Rng;
use lr_core::{ProductionId, Terminal};
use lr_testkit::show;
use rightmost::{Error, ErrorKind, Span};

use crate::dynamic::{Dynamic, Variant};
use crate::properties::input;

/// A random grammar that is rich in empty productions which are their states' only action.
fn with_markers(rng: &mut Rng) -> Dynamic {
    loop {
        let with_error = rng.u8(..4) > 0;
        let plain = Dynamic::random(rng, with_error);
        let mut builder = plain.grammar.to_builder();
        let marker = builder.nonterminal("Marker");
        for production in builder.productions_mut() {
            if rng.bool() {
                continue;
            }
            let mut rhs = production.rhs.to_vec();
            rhs.insert(rng.usize(..=rhs.len()), marker.into());
            production.rhs = rhs.into();
        }
        builder.production(marker, []);
        let grammar = builder.build_with_entries(plain.grammar.entries());
        if let Some(dynamic) = Dynamic::new(grammar, plain.table.automaton().algorithm()) {
            return dynamic;
        }
    }
}

/// Tokens with gaps between them, so that a span shows which end of a gap it took.
pub(crate) fn spaced(
    tokens: &[Terminal],
) -> impl Iterator<Item = (Terminal, std::ops::Range<usize>)> {
    tokens.iter().enumerate().map(|(at, &token)| (token, 2 * at + 1..2 * at + 2))
}

#[test]
fn reducing_before_reading_and_fusing_rows_change_no_result() {
    let mut rng = Rng::with_seed(6);
    let (mut recoveries, mut failures) = (0, 0);
    for _ in 0..300 {
        let mut dynamic = with_markers(&mut rng);
        let last = dynamic.grammar.rule_count() - 1;
        dynamic.failing = rng.bool().then(|| ProductionId::new(rng.usize(..=last + 1).min(last)));
        let inputs: Vec<_> = (0..12).map(|_| input(&mut rng, &dynamic.grammar)).collect();

        let [plain, others @ ..] = [(true, false), (false, false), (false, true), (true, true)]
            .map(|(reads_ahead, is_fused)| {
                dynamic.install(Variant { reads_ahead, is_fused });
                Vec::from_iter(inputs.iter().map(|tokens| {
                    let parsed = dynamic.parser().parse(spaced(tokens)).map(|it| it.digest);
                    let recovered = dynamic.parser().recover(spaced(tokens));
                    (parsed, recovered.value.map(|it| it.digest), recovered.errors)
                }))
            });
        for other in others {
            assert_eq!(other, plain, "{inputs:?} by {}", show(&dynamic.grammar));
        }
        for (_, value, errors) in plain {
            recoveries += usize::from(value.is_some() && !errors.is_empty());
            failures += usize::from(errors.len() > 1 && errors[1].kind() == ErrorKind::Action);
        }
    }
    assert!(recoveries > 200 && failures > 30, "{recoveries}, {failures}");
}

#[test]
fn all_methods_find_the_same_first_error_under_any_limit_on_depth() {
    let gist = |error: &Error<&str>| -> (ErrorKind, Span) { (error.kind(), error.span()) };
    let mut rng = Rng::with_seed(7);
    let mut too_deep = 0;
    for _ in 0..300 {
        let mut dynamic = with_markers(&mut rng);
        dynamic.install(Variant { reads_ahead: rng.bool(), is_fused: rng.bool() });
        for _ in 0..6 {
            let tokens = input(&mut rng, &dynamic.grammar);
            let mut parser = dynamic.parser().max_depth(rng.usize(..6));
            let context = format!("{tokens:?} by {}", show(&dynamic.grammar));
            let first = parser.parse(spaced(&tokens)).err().as_ref().map(gist);

            let mut push = parser.push();
            let pushed = spaced(&tokens).try_for_each(|token| push.feed(token));
            assert_eq!(
                pushed.and_then(|()| push.finish()).err().as_ref().map(gist),
                first,
                "{context}"
            );
            assert_eq!(
                parser.recover(spaced(&tokens)).errors.first().map(gist),
                first,
                "{context}"
            );
            // Only the limit is wanted of these, and a search for a repair can be long.
            if let Some((ErrorKind::TooDeep, span)) = first {
                assert_eq!(parser.check(spaced(&tokens)).first().map(gist), first, "{context}");
                assert_eq!(
                    parser.tree(spaced(&tokens)).errors.first().map(gist),
                    first,
                    "{context}"
                );
                let before_end = first.filter(|_| !span.is_empty());
                assert_eq!(parser.expected(spaced(&tokens)).err().as_ref().map(gist), before_end);
                too_deep += 1;
            } else if first.is_none() {
                assert!(parser.check(spaced(&tokens)).is_empty(), "{context}");
            }
        }
    }
    assert!(too_deep > 300, "{too_deep}");
}
