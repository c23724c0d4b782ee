//! Tokens whose text a skipping rule can take.

use fastrand::Rng;
use lr_core::Terminal;
use lr_core::lexer::{Lexer, Loss, Pattern, Rule, Spec};

use crate::{literal, regex, spec};

/// A spec whose skipping rules come first.
fn skipping(skips: &[&str], tokens: impl IntoIterator<Item = Pattern>, soft: bool) -> Spec {
    let skip = |source| Rule { pattern: regex(source), terminal: None, soft: false, scanner: None };
    let tokens = spec(tokens).rules.into_iter().map(|rule| Rule { soft, ..rule });
    Spec { rules: skips.iter().copied().map(skip).chain(tokens).collect(), skip_whitespace: false }
}

fn texts(spec: &Spec) -> Vec<(Loss, String)> {
    Lexer::new(spec).unwrap().swallowed().into_iter().map(|it| (it.loss, it.text)).collect()
}

#[test]
fn a_token_is_lost_beside_skipped_text() {
    for (skip, token, text) in [
        (r"\s+", literal("\n"), " \n"),
        (r"\s+", literal("\r\n"), " \r\n"),
        (r"[ \t]+\n?", literal("\n"), " \n"),
        (r"[\s,]+", literal(","), " ,"),
        (r" +|#[^\n]*", literal("#if"), "#if "),
    ] {
        assert_eq!(texts(&skipping(&[skip], [token], false)), [(Loss::BesideSkipped, text.into())]);
    }
}

#[test]
fn a_line_end_is_lost_after_a_comment() {
    let spec = skipping(&[" +", r"//[^\n]*\n"], [literal("\n")], false);
    assert_eq!(texts(&spec), [(Loss::AfterComment, "//\n".into())]);
}

#[test]
fn a_soft_token_loses_text_that_begins_as_skipped_text_does() {
    let spec = skipping(&[r"\s+", r"/\*[^*]*\*/"], [regex(r#"[^"]+"#)], true);
    assert_eq!(texts(&spec), [(Loss::SoftText, " ".into()), (Loss::SoftText, "/**/".into())]);
}

#[test]
fn ordinary_lexers_lose_nothing() {
    let skips = [
        r"[ \t]+",
        r"\\\r?\n",
        r"//[^\n]*",
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"#[^\n]*",
        r"(?s)__END__.*",
    ];
    let literals = ["/", "/=", "*", "\\", "\n", "\r\n", "get"].map(literal);
    let patterns = ["[a-z]+", r#""[^"]*""#, r"/[^/*\n][^/\n]*/"].map(regex);
    for soft in [false, true] {
        let tokens = literals.iter().chain(&patterns).cloned();
        assert_eq!(texts(&skipping(&skips, tokens, soft)), []);
    }

    let mut documented =
        skipping(&skips, [r"///([^/\n][^\n]*)?", r"#![^\n]*", "[-+*/]+", r"\S+"].map(regex), false);
    documented.rules.rotate_left(skips.len());
    assert_eq!(texts(&documented), []);
    assert_eq!(texts(&spec([literal("\n"), regex("[a-z ]+")])), []);
}

#[test]
fn each_text_is_skipped_and_holds_a_match_of_the_token() {
    let mut losses = Vec::new();
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let mut source = || {
            let atoms = [" ", r"\n", "a", "#", r"[ \n]", r"[^\n]"];
            let piece = |_| format!("{}{}", atoms[rng.usize(..6)], ["", "+"][rng.usize(..2)]);
            (0..1 + seed % 3).map(piece).collect::<String>()
        };
        let (skips, token) = ([r"[ \n]+".into(), source()], regex(&source()));
        let skips = [&*skips[1], &*skips[0]];
        let tokens = [token, literal("\n")];
        let spec = skipping(&skips[..1 + seed as usize / 200], tokens, seed % 2 == 0);
        let lexer = Lexer::new(&spec).unwrap();
        for found in lexer.swallowed() {
            let rule = spec.rules[found.rule].clone();
            let read = lexer.next(&found.text, 0, |token| Some(token) == rule.terminal);
            assert_eq!(read.terminal, Some(Terminal::END), "{found:?} in {spec:?}");

            let alone = Lexer::new(&Spec { rules: vec![rule], skip_whitespace: false }).unwrap();
            let read = alone.next(&found.part, 0, |_| true);
            assert!(
                read.terminal.is_some() && read.end == found.part.len(),
                "{found:?} in {spec:?}"
            );
            assert!(found.text.contains(&found.part));
            losses.push(found.loss);
        }
    }
    assert!(
        [Loss::BesideSkipped, Loss::AfterComment, Loss::SoftText]
            .iter()
            .all(|it| losses.contains(it))
    );
}
