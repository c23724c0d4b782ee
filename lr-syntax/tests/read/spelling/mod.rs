//! Fragments against the definition of sugar: one production for every combination of choices.
//!
//! On random grammars, both must have conflicts or both none, accept the same inputs, and call the
//! same actions in the same order with the same values and spans.

mod random;
mod reference;

use std::ops::Range;

use fastrand::Rng;
use lr_core::{Action, Algorithm, Grammar, Interpreter, ParseTable, ProductionId, Role, Terminal};
use lr_syntax::model::{Model, Value};

use reference::Reference;

#[test]
fn fragments_behave_as_full_expansion() {
    let (mut with_conflicts, mut without, mut accepted) = (0, 0, 0);
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let sugared = random::Sugared::new(&mut rng);
        if sugared.combinations() > 150 {
            continue;
        }
        let text = sugared.to_string();
        let model = crate::model(&text);
        let has_fragment =
            model.grammar.nonterminals().any(|rule| model.grammar.role(rule) == Role::Fragment);
        if !has_fragment {
            continue;
        }
        let reference = Reference::new(&sugared);
        let [ours, theirs] = [&model.grammar, &reference.grammar]
            .map(|grammar| ParseTable::new(grammar, Algorithm::Lr1).unwrap());
        assert_eq!(ours.conflicts().is_empty(), theirs.conflicts().is_empty(), "{text}");
        if !ours.conflicts().is_empty() {
            with_conflicts += 1;
            continue;
        }
        without += 1;
        for _ in 0..30 {
            let input = reference.near_sentence(&mut rng);
            let found = run(&model.grammar, &ours, &input, |id, phrases, log| {
                evaluate(&model, &model.productions[id.index()].value, phrases, log)
            });
            let expected = run(&reference.grammar, &theirs, &input, |id, phrases, log| {
                reference.evaluate(id, phrases, log)
            });
            assert_eq!(found, expected, "{input:?} in\n{text}");
            accepted += usize::from(found.is_some());
        }
    }
    assert!(
        with_conflicts >= 20 && without >= 20 && accepted >= 500,
        "{with_conflicts} {without} {accepted}"
    );
}

/// A value at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Data {
    /// The index of a token in the input.
    Token(usize),
    /// Token indices, or `None` if there are none.
    Span(Option<Range<usize>>),
    Tuple(Vec<Data>),
    Option(Option<Box<Data>>),
    /// An action's number, and its arguments.
    Call(usize, Vec<Data>),
}

struct Phrase {
    value: Data,
    span: Option<Range<usize>>,
}

/// The actions that use `self`, in the order that they ran.
type Log = Vec<Data>;

fn join(spans: impl IntoIterator<Item = Option<Range<usize>>>) -> Option<Range<usize>> {
    spans.into_iter().flatten().reduce(|first, last| first.start..last.end)
}

fn span_of(phrases: &[Phrase]) -> Option<Range<usize>> {
    join(phrases.iter().map(|phrase| phrase.span.clone()))
}

fn run(
    grammar: &Grammar,
    table: &ParseTable,
    input: &[Terminal],
    reduce: impl Fn(ProductionId, &[Phrase], &mut Log) -> Data,
) -> Option<(Data, Log)> {
    // This also rules out tables that precedence has made loop.
    Interpreter::new(grammar, table, 0).parse(input).ok()?;
    let mut parser = Interpreter::new(grammar, table, 0);
    let (mut stack, mut log, mut at) = (Vec::<Phrase>::new(), Log::new(), 0);
    loop {
        match parser.step(input.get(at).copied().unwrap_or(Terminal::END)) {
            Action::Shift(_) => {
                stack.push(Phrase { value: Data::Token(at), span: Some(at..at + 1) });
                at += 1;
            }
            Action::Reduce(id) => {
                let phrases = stack.split_off(stack.len() - grammar.production(id).rhs.len());
                stack.push(Phrase {
                    value: reduce(id, &phrases, &mut log),
                    span: span_of(&phrases),
                });
            }
            _ => return Some((stack.pop()?.value, log)),
        }
    }
}

/// Does what generated code would.
fn evaluate(model: &Model, value: &Value, phrases: &[Phrase], log: &mut Log) -> Data {
    let mut inner = |value: &Value| evaluate(model, value, phrases, log);
    match value {
        Value::Symbol(at) => phrases[*at].value.clone(),
        Value::Field { symbol, index } => match &phrases[*symbol].value {
            Data::Tuple(fields) => fields[*index].clone(),
            other => panic!("{other:?} has no fields"),
        },
        Value::Span(symbols) => Data::Span(span_of(&phrases[symbols.clone()])),
        Value::Join(first, last) => match (inner(first), inner(last)) {
            (Data::Span(first), Data::Span(last)) => Data::Span(join([first, last])),
            other => panic!("{other:?} are not spans"),
        },
        Value::Tuple(fields) => Data::Tuple(fields.iter().map(inner).collect()),
        Value::Option(value) => Data::Option(value.as_deref().map(|value| Box::new(inner(value)))),
        Value::Call { action, arguments, .. } => {
            let action = &model.actions[*action];
            let is_named = action
                .parameters
                .iter()
                .map(|(pattern, _)| pattern.to_string().contains(char::is_alphabetic));
            let mut named: Vec<_> = (arguments.iter().map(inner).zip(is_named))
                .filter_map(|(argument, is_named)| is_named.then_some(argument))
                .collect();
            let code = action.code.tokens.to_string();
            match code.split(' ').next().unwrap().parse() {
                Ok(number) => call(number, named, code.contains("self"), log),
                // An action that the front end made, to keep some of its arguments.
                Err(_) if named.len() == 1 => named.remove(0),
                Err(_) => Data::Tuple(named),
            }
        }
        other => panic!("the random grammars give no {other:?}"),
    }
}

fn call(number: usize, arguments: Vec<Data>, uses_self: bool, log: &mut Log) -> Data {
    let call = Data::Call(number, arguments);
    log.extend(uses_self.then(|| call.clone()));
    call
}
