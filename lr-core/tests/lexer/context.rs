//! Named patterns and modes, against lexers that are written without them.

use fastrand::Rng;
use lr_core::Terminal;
use lr_core::lexer::{Context, Effect, Layout, Lexer, Mode, Pattern, Placement, Rule, Spec};

use crate::{regex, spec};

fn named(patterns: &[(&str, &str)]) -> Context {
    let mut context = Context::default();
    context.patterns = patterns.iter().map(|&(name, it)| (name.into(), regex(it))).collect();
    context
}

/// The first line of each error, with the named pattern at fault.
fn faults(source: &str, context: &Context) -> Vec<(Option<usize>, String)> {
    let errors = Lexer::with_context(&spec([regex(source)]), context).map(drop).unwrap_err();
    errors
        .iter()
        .map(|it| (it.named_pattern, it.to_string().lines().next().unwrap().into()))
        .collect()
}

#[test]
fn a_name_stands_for_its_pattern_in_a_group() {
    let mut context =
        named(&[("A", "a|b"), ("AA", "(?&A){2}"), ("X", "(?x) c d # e"), ("E", "e*")]);
    context.patterns.push(("Dot".into(), Pattern::Literal(".".into())));
    context.patterns.push(("Any".into(), Pattern::CaselessLiteral("f.".into())));
    for (short, long) in [
        ("x(?&A)+", "x(a|b)+"),
        ("(?&AA)|(?&X) y", "(a|b){2}|cd y"),
        ("(?i)(?&A)(?&E)", "(?i)(a|b)e*"),
        ("(?&Dot)(?&Any)", r"\.[fF]\."),
        (r"[(?&Z)](\(?&A)(?&A)", r"[()?Z\&](\(?\&A)(a|b)"),
    ] {
        let short = Lexer::with_context(&spec([regex(short)]), &context).unwrap();
        let long = Lexer::new(&spec([regex(long)])).unwrap();
        let mut rng = Rng::with_seed(1);
        let pieces = ["a", "b", "A", "x", "cd y", "e", "E", ".", "F.", "&A", "&", ":", "(", ":A"];
        for _ in 0..2000 {
            let text: String = (0..4).map(|_| rng.choice(pieces).unwrap()).collect();
            assert_eq!(short.next(&text, 0, |_| true), long.next(&text, 0, |_| true), "{text}");
        }
    }
}

#[test]
fn a_class_cannot_hold_a_pattern() {
    let spec = spec([regex("x([(?&Digit)a-f]+)")]);
    let errors = Lexer::with_context(&spec, &named(&[("Digit", "[0-9]")])).unwrap_err();
    assert!(errors[0].to_string().starts_with("a class cannot hold the pattern `Digit`"));
}

#[test]
fn a_place_is_marked_only_in_the_text_that_has_it() {
    let context = named(&[("L", r"some letter: \p{L}")]);
    let message =
        |source| Lexer::with_context(&spec([regex(source)]), &context).unwrap_err()[0].to_string();
    assert!(message(r"(?&L)(?-u:\p{L})").contains("\n              ^^^^^\n"));
    let message = message("(?-u:(?&L))");
    assert!(message.contains("hold in the named patterns") && !message.contains('^'), "{message}");
}

#[test]
fn a_fault_in_a_named_pattern_is_reported_once_and_there() {
    let context = named(&[("U", "(?&B)(?&Bad)"), ("A", "(?&B)"), ("B", "(?&A)"), ("Bad", "^a")]);
    let expected = [
        (Some(1), "the pattern `A` uses itself, by way of `B`".into()),
        (Some(3), "a token's pattern cannot use an anchor such as `^` or `$`".into()),
    ];
    assert_eq!(faults("(?&U)", &context), expected);
}

#[test]
fn names_cannot_nest_or_multiply_without_bound() {
    for (count, uses, limit) in [(100, 1, "nested too deeply"), (60, 2, "too large")] {
        let mut context = named(&[("P0", "a")]);
        for index in 1..count {
            let source = format!("(((?&P{})))", index - 1).repeat(uses);
            context.patterns.push((format!("P{index}"), regex(&source)));
        }
        assert!(faults("a", &context)[0].1.contains(limit));
    }
}

const PATTERNS: [&str; 8] = ["a", "a+", "ab", "[ab]+", "b a", " b", "[^a]", "(ab)+c"];

#[test]
fn each_mode_reads_as_a_lexer_of_its_own_rules_does() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let (mut context, mode_count) = (Context::default(), rng.usize(1..5));
        for mode in 1..mode_count {
            let parent = rng.bool().then(|| rng.usize(..mode));
            context.modes.push(Mode { name: format!("M{mode}"), parent });
        }
        let rule = |index| {
            context.placements.push(Placement { mode: rng.usize(..mode_count), effect: None });
            let terminal = (rng.u8(..5) > 0).then(|| Terminal::new(index));
            let pattern = regex(rng.choice(PATTERNS).unwrap());
            Rule { pattern, terminal, soft: false, scanner: None }
        };
        let all = Spec { rules: (1..9).map(rule).collect(), skip_whitespace: rng.bool() };
        let lexer = Lexer::with_context(&all, &context).unwrap();

        for mode in 0..mode_count {
            let (mut own, mut owner) = (Spec::default(), Some(mode));
            while let Some(mode) = owner {
                let rules = all.rules.iter().zip(&context.placements);
                own.rules.extend(rules.filter(|it| it.1.mode == mode).map(|it| it.0.clone()));
                own.skip_whitespace = mode == 0 && all.skip_whitespace;
                owner = context.modes[mode].parent;
            }
            let own = Lexer::new(&own).unwrap();
            for _ in 0..30 {
                let text: String =
                    (0..6).map(|_| rng.choice(['a', 'b', 'c', ' ']).unwrap()).collect();
                let found = lexer.next_in(mode, &text, 0, |_| true);
                assert_eq!(found, own.next(&text, 0, |_| true), "{text:?} {all:?} {context:?}");
            }
        }
    }
}

#[test]
fn a_token_has_one_effect_in_a_mode() {
    let mut spec = spec([regex("a"), regex("b")]);
    spec.rules[1].terminal = spec.rules[0].terminal;
    let mut context = Context::default();
    context.modes.push(Mode { name: "Child".into(), parent: Some(0) });
    context.placements =
        vec![Placement::default(), Placement { mode: 1, effect: Some(Effect::Pop) }];
    assert_eq!(Lexer::with_context(&spec, &context).unwrap().rules_of(1), [1]);

    context.placements[1].mode = 0;
    assert_eq!(Lexer::with_context(&spec, &context).unwrap_err()[0].rule, Some(1));
}

#[test]
fn layout_keeps_its_line_ends_only_in_the_modes_of_main() {
    let mut spec = spec([regex(r"[^a]+"), regex(r"\s+"), regex(r" +\n"), regex(r"\\\n")]);
    spec.rules[1..].iter_mut().for_each(|rule| rule.terminal = None);
    let ([newline, indent, dedent], mut context) =
        ([5, 6, 7].map(Terminal::new), Context::default());
    context.layout = Some(Layout { newline, indent, dedent, brackets: Vec::new() });
    context.modes.push(Mode { name: "Text".into(), parent: None });
    context.placements = vec![Placement { mode: 1, effect: None }; 4];
    assert!(Lexer::with_context(&spec, &context).is_ok());

    context.modes[1].parent = Some(0);
    let errors = Lexer::with_context(&spec, &context).unwrap_err();
    assert_eq!(Vec::from_iter(errors.iter().flat_map(|it| it.rule)), [0, 1, 2]);
}
