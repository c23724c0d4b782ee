//! Random lexers on random texts: the `regex` crate, lr-core and the runtime must agree.

use fastrand::Rng;
use lr_core::Terminal;
use lr_core::lexer::{self as core, Pattern, Rule, Spec};
use lr_testkit::leak;
use rightmost::__private::{Lexer, Position, Text};

use crate::oracle::{Oracle, exactly};

/// Characters of every width, on the edges of the classes below.
const CHARACTERS: &str =
    "aaaabbbcAKk01  \n\0\u{1f}\u{7f}\u{80}éÉ\u{a0}\u{212a}\u{d7ff}\u{e000}😀\u{10ffff}";

const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    " ",
    r"\n",
    "é",
    "😀",
    "[ab]",
    "[a-c]",
    "[^a]",
    "[^b\n]",
    ".",
    r"\s",
    "[0-9]",
    r"[\x00-\x1f]",
    "(?i:k)",
    "(?i:aé)",
    r"(?-u:\w)",
    r"[\x{80}-\x{d7ff}]",
    r"[\x{e000}-\x{10ffff}]",
    "[a-z&&[^b]]",
    "()",
];

pub(crate) fn text(rng: &mut Rng, length: usize) -> String {
    let characters: Vec<char> = CHARACTERS.chars().collect();
    (0..length).map(|_| characters[rng.usize(..characters.len())]).collect()
}

pub(crate) fn regex(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        return ATOMS[rng.usize(..ATOMS.len())].into();
    }
    let (left, right) = (regex(rng, depth - 1), regex(rng, depth - 1));
    match rng.u8(..9) {
        0..=2 => format!("{left}{right}"),
        3 | 4 => format!("({left}|{right})"),
        5 => format!("{left}({right})*"),
        6 => format!("({left})*{right}"),
        _ => format!("({left}){}", rng.choice(["+", "+", "?", "{2}", "{2,}", "{0,3}"]).unwrap()),
    }
}

/// A spec whose patterns are all valid, and its lexer.
fn lexer(rng: &mut Rng) -> (Spec, core::Lexer) {
    loop {
        let rules = (1..rng.usize(2..7)).map(|terminal| {
            let length = rng.usize(1..4);
            let pattern = match rng.u8(..6) {
                0 => Pattern::Literal(text(rng, length)),
                1 => Pattern::CaselessLiteral(text(rng, length)),
                _ => Pattern::Regex(regex(rng, length)),
            };
            let terminal = (rng.u8(..6) > 0).then_some(Terminal::new(terminal));
            Rule { pattern, terminal, soft: rng.u8(..4) == 0, scanner: None }
        });
        let spec = Spec { rules: rules.collect(), skip_whitespace: rng.bool() };
        match core::Lexer::new(&spec) {
            Ok(lexer) => return (spec, lexer),
            Err(errors) => {
                let rule = &spec.rules[errors[0].rule.unwrap()];
                assert!(exactly(rule).is_match(""), "{rule:?}: {}", errors[0]);
            }
        }
    }
}

/// Reads a text with both lexers, refusing soft tokens at random and now and then going back.
fn compare(rng: &mut Rng, lexer: &core::Lexer, text: &str, oracle: Option<&Oracle>) {
    // The count decides how wide the codes are.
    let unreadable = rng.choice([8, 8, 300, 70_000]).unwrap();
    let lexicon = leak::lexicon(lexer, unreadable, &[]);
    let mut runtime = Lexer::new(Text::Str(text), usize::MAX, true);
    let (mut offset, mut seeks) = (0, 2);
    loop {
        let acceptable = rng.u8(..);
        let accepts = |terminal: usize| acceptable >> terminal & 1 == 1;
        let plain = lexer.next(text, offset, |terminal| accepts(terminal.index()));
        let expected = (plain.terminal.map_or(unreadable, Terminal::index), plain.start, plain.end);
        let found = runtime.next(lexicon, |it| accepts(it.terminal));
        assert_eq!((found.terminal, found.start, found.end), expected, "{lexer:?} on {text:?}");
        if let Some(oracle) = oracle {
            let found = plain.terminal.map(|_| expected).ok_or(plain.start);
            assert_eq!(found, oracle.next(text, offset, accepts), "{lexer:?} on {text:?}");
        }
        if found.terminal == 0 {
            return;
        }
        assert!(found.end > found.start);
        offset = found.end;
        if seeks > 0 && rng.usize(..text.len()) == 0 {
            offset = (0..=rng.usize(..offset)).rfind(|&at| text.is_char_boundary(at)).unwrap();
            runtime.seek(Position::at(offset));
            seeks -= 1;
        }
    }
}

#[test]
fn tokens_are_those_of_the_regex_crate() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let (spec, lexer) = lexer(&mut rng);
        let oracle = Oracle::new(&spec);
        for length in 0..12 {
            let text = text(&mut rng, length);
            compare(&mut rng, &lexer, &text, Some(&oracle));
        }
    }
}

/// Long repetitions make the runtime record overruns, which lr-core never does.
#[test]
fn recorded_overruns_change_no_token() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let (_, lexer) = lexer(&mut rng);
        let mut long = String::new();
        for _ in 0..3 {
            let length = rng.usize(1..3);
            long += &text(&mut rng, length).repeat(rng.usize(1..120));
        }
        compare(&mut rng, &lexer, &long, None);
    }
}

#[test]
fn a_shadowed_rule_and_its_winner_both_match_the_witness() {
    let mut rng = Rng::with_seed(3);
    let mut seen = 0;
    for _ in 0..500 {
        let (spec, lexer) = lexer(&mut rng);
        for shadowed in lexer.shadowed() {
            let (rule, winner) = (&spec.rules[shadowed.rule], &spec.rules[shadowed.winner]);
            assert!(exactly(rule).is_match(&shadowed.text), "{spec:?}");
            assert!(exactly(winner).is_match(&shadowed.text), "{spec:?}");
            let Some(terminal) = rule.terminal else { continue };
            for length in (1..5).cycle().take(50) {
                let first = lexer.next(&text(&mut rng, length), 0, |token| token == terminal);
                assert_ne!(first.terminal, Some(terminal), "{spec:?}");
            }
            seen += 1;
        }
    }
    assert!(seen > 30, "only {seen} rules were shadowed");
}

/// If more text makes the first token longer, the text was cut off inside that token.
#[test]
fn a_token_that_can_grow_is_cut_off() {
    let mut rng = Rng::with_seed(4);
    let (mut grown, mut whole) = (0, 0);
    for _ in 0..300 {
        let (_, lexer) = lexer(&mut rng);
        let lexicon = leak::lexicon(&lexer, 8, &[]);
        for length in (2..6).cycle().take(60) {
            let text = text(&mut rng, length);
            let token = lexer.next(&text, 0, |_| true);
            let Some(terminal) = token.terminal.filter(|_| token.start == 0) else { continue };
            for (end, _) in text.char_indices().skip(1) {
                let mut runtime = Lexer::new(Text::Str(&text[..end]), usize::MAX, false);
                let last = runtime.next(lexicon, |_| true);
                if last.terminal == 0 {
                    continue;
                }
                let is_cut =
                    runtime.is_cut_off(lexicon, last, &mut |it| it.terminal == terminal.index());
                assert!(is_cut || end >= token.end, "{lexer:?} on {text:?} at {end}");
                grown += usize::from(end < token.end);
                whole += usize::from(!is_cut);
            }
        }
    }
    assert!(grown > 500 && whole > 500, "{grown} grew and {whole} were whole");
}
