//! The dense table, which skips silent reductions, behaves as the plain one does.

use fastrand::Rng;
use lr_core::check::{Options, check};
use lr_core::{Algorithm, ParseTable, Terminal};
use lr_testkit::{Sentences, Shape, leak, mutate, random_grammar, show};
use rightmost::__private::{Action, Row, Table};
use rightmost::grammar;

/// An action that a user could notice, with the stack that it acts on, and the token if it was read.
type Event = (Action, Vec<u32>, Option<usize>);

/// Parses, and returns what could be noticed and how many reductions were silent.
fn run(table: Table, entry: usize, silent: &[bool], tokens: &[Terminal]) -> (Vec<Event>, usize) {
    let (mut events, mut silent_steps) = (Vec::new(), 0);
    let (mut states, mut top, mut ahead) = (Vec::new(), Row(entry as u32), None);
    let mut tokens = tokens.iter().map(|token| token.index());
    loop {
        let mut cell = table.cell_before_reading(top);
        if ahead.is_some() || table.reduction(cell).is_none() {
            cell = table.cell(top, *ahead.get_or_insert_with(|| tokens.next().unwrap_or(0)));
        }
        states.push(table.acting_state(top, cell));
        let action = table.decode(cell);
        match action {
            Action::Reduce(production) if silent[production] => silent_steps += 1,
            Action::Shift(to) => {
                events.push((Action::Shift(Row(table.state(to))), states.clone(), ahead))
            }
            _ => events.push((action, states.clone(), ahead)),
        }
        match action {
            Action::Shift(to) => (top, ahead) = (to, None),
            Action::Reduce(production) => {
                let shape = table.shape(production);
                states.truncate(states.len() - shape.length);
                top = table.goto(states[states.len() - 1], shape.lhs);
            }
            Action::Accept | Action::Error => return (events, silent_steps),
            Action::Fork => unreachable!("these grammars have no forks"),
        }
    }
}

#[test]
fn on_random_grammars() {
    let mut rng = Rng::with_seed(2);
    let (mut tried, mut plain_steps, mut dense_steps) = (0, 0, 0);
    while tried < 1000 {
        let shape = Shape { precedence: rng.bool(), entries: rng.bool(), end: rng.u8(..) < 32 };
        let grammar = random_grammar(&mut rng, shape);
        let mut options = Options::default();
        options.algorithm = *rng.choice(Algorithm::ALL).unwrap();
        let table = ParseTable::new(&grammar, options.algorithm).unwrap();
        options.expected = Some(table.conflict_counts());
        if check(&grammar, None, &options).has_errors() {
            continue;
        }
        tried += 1;

        let silent: Vec<_> = (grammar.productions())
            .map(|id| grammar.production(id).rhs.len() == 1 && rng.u8(..) < 200)
            .collect();
        let dense = leak::table(&grammar, &table, |id| silent[id.index()]);

        let (sentences, terminals) = (Sentences::new(&grammar), grammar.terminal_count());
        for _ in 0..10 {
            let entry = rng.usize(..grammar.entries().len());
            let mut tokens = sentences.derive(&mut rng, grammar.entries()[entry], 8);
            match rng.u8(..4) {
                0 => tokens = mutate(&mut rng, &grammar, &tokens),
                1 => tokens.insert(rng.usize(..=tokens.len()), Terminal::new(terminals)),
                _ => {}
            }
            let plain = run(dense.unfused(), entry, &silent, &tokens);
            let fast = run(dense, entry, &silent, &tokens);
            assert_eq!(fast.0, plain.0, "{tokens:?} by {}", show(&grammar));
            plain_steps += plain.1;
            dense_steps += fast.1;
        }
    }
    assert!(dense_steps * 10 < plain_steps, "{dense_steps} of {plain_steps} silent steps remain");
}

/// One grammar twice, on text and on tokens.
macro_rules! logging_grammar {
    ($name:ident; $($tokens:tt)*) => {
        grammar! {
            #[derive(Default)]
            struct $name { log: Vec<(char, rightmost::Span)> }
            type Value = i64;
            type Error = &'static str;
            $($tokens)*

            Sum -> l:Sum "+" r:Product => self.note('+', $span, l + r) | Product;
            Product -> l:Product "/" r:Unary => self.note('/', $span, l.checked_div(r).ok_or("zero")?)
                     | Unary;
            Unary -> "-" x:Unary => self.note('-', $span, -x) | Atom;
            Atom -> Digit | "(" Sum ")" | "(" Nothing ")";
            Nothing -> () => self.note('0', $span, 0);
        }

        impl $name {
            fn note(&mut self, action: char, span: rightmost::Span, value: i64) -> i64 {
                self.log.push((action, span));
                value
            }
        }
    };
}

logging_grammar! {
    OnText;
    token Digit: i64 = "7" => 7;
}

logging_grammar! {
    OnTokens;
    type Token = char;
    token Digit: i64 = '7' => 7;
    token "+" = '+';
    token "/" = '/';
    token "-" = '-';
    token "(" = '(';
    token ")" = ')';
}

#[test]
fn in_compiled_parsers() {
    let mut rng = Rng::with_seed(3);
    let mut kinds = Vec::new();
    for _ in 0..5000 {
        let pieces = ["7", "7+", "7/", "-", "(", "7)", ")", "()", "+", "/"];
        let text: String = (0..rng.usize(..8)).map(|_| rng.choice(pieces).unwrap()).collect();
        let depth = rng.usize(2..12);
        let summary = |error: rightmost::Error<&'static str>| {
            let mut expected: Vec<_> = error.expected().collect();
            expected.sort_unstable();
            (error.kind(), error.span(), expected)
        };

        let (mut on_text, mut on_tokens) = (OnText::default(), OnTokens::default());
        let fast = on_text.parser().max_depth(depth).parse(&text).map_err(summary);
        let plain = on_tokens.parser().max_depth(depth).parse(text.chars()).map_err(summary);
        assert_eq!((&fast, on_text.log), (&plain, on_tokens.log), "{text}");
        let kind = fast.err().map(|error| error.0);
        if !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    assert_eq!(kinds.len(), 5, "success and four kinds of error: {kinds:?}");
}
