//! The dense table, which skips silent reductions, behaves as the plain one does.

use fastrand::Rng;
use lr_core::check::{Options, check};
use lr_core::{Algorithm, ParseTable, Terminal, pack};
use lr_testkit::{Sentences, Shape, leak, mutate, random_grammar, show};
use rightmost::__private::{Action, Dense, Table};
use rightmost::grammar;

/// Something that a user could notice.
#[derive(Debug, PartialEq)]
enum Event {
    Expects(Vec<usize>),
    Acts(Action, usize),
}

/// Parses, and returns what could be noticed and how many reductions were silent.
fn run(
    table: &impl Table,
    entry: usize,
    terminals: usize,
    silent: &[bool],
    tokens: &[Terminal],
) -> (Vec<Event>, usize) {
    let (mut events, mut silent_steps) = (Vec::new(), 0);
    let mut stack = vec![entry as u32];
    let mut tokens = tokens.iter().map(|token| token.index());
    loop {
        events.push(Event::Expects((0..terminals).filter(|&t| table.accepts(&stack, t)).collect()));
        let token = tokens.next().unwrap_or(0);
        loop {
            let action = table.action(stack[stack.len() - 1], token);
            match action {
                Action::Shift(state) => break stack.push(state),
                Action::Reduce(production) if silent[production] => silent_steps += 1,
                _ => events.push(Event::Acts(action, stack.len())),
            }
            let Action::Reduce(production) = action else { return (events, silent_steps) };
            let shape = table.shape(production);
            stack.truncate(stack.len() - shape.length);
            stack.push(table.goto(stack[stack.len() - 1], shape.lhs));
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
        let packed = leak::packed(&grammar, &table);
        let pack::Dense { states, cells } =
            pack::Dense::new(&grammar, &table, |id| silent[id.index()]).unwrap();
        let dense = Dense { packed, states, cells: leak::ints(cells) };

        let (sentences, terminals) = (Sentences::new(&grammar), grammar.terminal_count());
        for _ in 0..10 {
            let entry = rng.usize(..grammar.entries().len());
            let mut tokens = sentences.derive(&mut rng, grammar.entries()[entry], 8);
            match rng.u8(..4) {
                0 => tokens = mutate(&mut rng, &grammar, &tokens),
                1 => tokens.insert(rng.usize(..=tokens.len()), Terminal::new(terminals)),
                _ => {}
            }
            let plain = run(packed, entry, terminals, &silent, &tokens);
            let fast = run(&dense, entry, terminals, &silent, &tokens);
            assert_eq!(fast.0, plain.0, "{tokens:?} by {}", show(&grammar));
            plain_steps += plain.1;
            dense_steps += fast.1;
        }
    }
    assert!(dense_steps * 10 < plain_steps, "{dense_steps} of {plain_steps} silent steps remain");
}

/// One grammar twice: on text it runs by the dense table, and on tokens by the plain one.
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
