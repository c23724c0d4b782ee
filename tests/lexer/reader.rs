//! The runtime's lexer against the plain reader of `lr-core`, with modes, layout and insertions at once.

use fastrand::Rng;
use lr_core::Terminal;
use lr_core::lexer::{
    self as core, Context, Effect, Layout, Mode, Pattern, Placement, Rule, Spec, Trigger,
};
use lr_testkit::leak;
use rightmost::__private::{Lexer, Text};

/// Token `i + 1` is the literal at `i`. The three of layout follow, and two that are inserted.
const LITERALS: [&str; 6] = ["a", "b", "(", ")", "{", "}"];
const UNREADABLE: usize = LITERALS.len() + 6;

const PIECES: [&str; 16] =
    ["a", "a", "b", "(", ")", "{", "}", "<", ">", " ", "\t", "\x0c", "\n", "\n ", "\r\n  ", "\\\n"];

fn random_lexer(rng: &mut Rng) -> core::Lexer {
    let (mut spec, mut context) = (Spec::default(), Context::default());
    context.modes.push(Mode { name: "Inner".into(), parent: Some(0) });
    let tokens = LITERALS.into_iter().zip((1..).map(|index| Some(Terminal::new(index))));
    let skips = ["<", ">", " ", "\t", "\x0c", "\\\n"].map(|text| (text, None));
    for (text, terminal) in tokens.chain(skips) {
        let effect = match text {
            "{" | "<" => [Some(Effect::Push(1)), Some(Effect::Switch(1)), None][rng.usize(..3)],
            "}" | ">" => Some(Effect::Pop),
            _ => None,
        };
        let (pattern, soft) = (Pattern::Literal(text.into()), rng.u8(..8) == 0);
        spec.rules.push(Rule { pattern, terminal, soft, scanner: None });
        context.placements.push(Placement { mode: 0, effect });
    }

    let [newline, indent, dedent, inserted @ ..] = [7, 8, 9, 10, 11].map(Terminal::new);
    let pairs = [(3, 4), (5, 6)].map(|(open, close)| (Terminal::new(open), Terminal::new(close)));
    let brackets = pairs[..rng.usize(..3)].to_vec();
    context.layout = (rng.u8(..4) > 0).then_some(Layout { newline, indent, dedent, brackets });
    spec.skip_whitespace = true;
    context.line_ends = ["", "\x0c", "\t\x0c"][rng.usize(..3)].into();
    for _ in 0..rng.usize(..6) {
        let token = Terminal::new(rng.usize(1..=LITERALS.len()));
        let triggers = [
            Trigger::After(token),
            Trigger::Before(token),
            Trigger::Before(Terminal::END),
            Trigger::BeforeLine,
            Trigger::EndsLine(token),
            Trigger::BeginsLine(token),
        ];
        context.insertions.push((rng.choice(triggers).unwrap(), rng.choice(inserted).unwrap()));
    }
    core::Lexer::with_context(&spec, &context).unwrap()
}

#[test]
fn tokens_are_those_of_the_plain_reader() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; UNREADABLE + 1]);
    for _ in 0..300 {
        let lexer = random_lexer(&mut rng);
        let lexicon = leak::lexicon(&lexer, UNREADABLE, &[]);
        for length in 0..30 {
            let text: String = (0..length).map(|_| rng.choice(PIECES).unwrap()).collect();
            let (mut plain, mut runtime) =
                (lexer.reader(&text), Lexer::new(Text::Str(&text), usize::MAX, false));
            loop {
                let acceptable = rng.u16(..);
                let accepts = |terminal: usize| acceptable >> terminal & 1 == 1;
                let expected = match plain.next(|terminal| accepts(terminal.index())) {
                    Ok((terminal, range)) => (terminal.index(), range),
                    Err(fault) => (UNREADABLE, fault.range()),
                };
                let found = runtime.next(lexicon, |it| accepts(it.terminal));
                let context = lexer.context();
                assert_eq!(
                    (found.terminal, found.start..found.end),
                    expected,
                    "{text:?} {context:?}"
                );
                counts[found.terminal] += 1;
                if [0, UNREADABLE].contains(&found.terminal) {
                    break;
                }
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
