//! Small random grammars.
//!
//! Rules drawn blindly are hardly ever LR(1) without being LALR(1), so half the grammars have that
//! pattern planted in them: two rules that derive the same, which two contexts follow crosswise.

use fastrand::Rng;
use lr_core::{Analysis, Grammar};

const TERMINALS: [&str; 5] = ["a", "b", "c", "d", "e"];
const NONTERMINALS: [&str; 5] = ["S", "A", "B", "C", "D"];

/// What a random grammar may have besides plain rules.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    /// Levels of all four kinds, on tokens and on productions.
    pub precedence: bool,
    /// A second entry point.
    pub entries: bool,
    /// `$end` in rules.
    pub end: bool,
}

/// A grammar whose rules are all reachable and productive. It may be ambiguous or cyclic.
pub fn random_grammar(rng: &mut Rng, shape: Shape) -> Grammar {
    loop {
        let grammar = crate::grammar(&random_text(rng, shape));
        let analysis = Analysis::new(&grammar);
        if grammar.nonterminals().all(|n| analysis.is_productive(n) && analysis.is_reachable(n)) {
            return grammar;
        }
    }
}

/// Such a grammar, with every conflict a fork. If `prefers`, some alternatives have preferences,
/// some have several productions, and some rules are helpers.
pub fn random_forking_grammar(rng: &mut Rng, shape: Shape, prefers: bool) -> Grammar {
    let plain = random_grammar(rng, shape);
    let mut lines = vec![String::from("%fork")];
    let (mut last_rule, mut own, mut origin) = ("", 0, 0);
    let text = crate::show(&plain);
    for line in text.lines() {
        let Some((rule, _)) = line.split_once(" -> ").filter(|_| prefers) else {
            lines.push(line.to_owned());
            continue;
        };
        if std::mem::replace(&mut last_rule, rule) != rule || rng.u8(..4) > 0 {
            (own, origin) = (number(rng, 2), origin + 1);
        }
        lines.push(format!("{line} %prefer {own} %inlined {} %origin {origin}", number(rng, 6)));
    }
    for rule in plain.nonterminals().filter(|rule| !plain.entries().contains(rule)) {
        if prefers && plain.is_written(rule) && rng.u8(..4) == 0 {
            lines.push(format!("%helper {}", plain.name(rule)));
        }
    }
    crate::grammar(&lines.join("\n"))
}

/// A preference, which is other than 0 once in so many times.
fn number(rng: &mut Rng, odds: u8) -> i32 {
    if rng.u8(..odds) == 0 { pick(rng, &[-1, 1, 1, 2, 3]) } else { 0 }
}

fn random_text(rng: &mut Rng, shape: Shape) -> String {
    let mut terminals = TERMINALS[..rng.usize(2..=TERMINALS.len())].to_vec();
    if shape.end && rng.bool() {
        terminals.push("$end");
    }
    let nonterminals = &NONTERMINALS[..rng.usize(1..=NONTERMINALS.len())];
    let string = |rng: &mut Rng, lengths: &[usize]| {
        let length = pick(rng, lengths);
        let word =
            |_| if rng.u8(..5) < 3 { pick(rng, &terminals) } else { pick(rng, nonterminals) };
        (0..length).map(word).collect::<Vec<_>>().join(" ")
    };

    let mut rules = Vec::new();
    for name in nonterminals {
        for _ in 0..rng.usize(1..=3) {
            rules.push(format!("{name} -> {}", string(rng, &[0, 1, 1, 2, 2, 3, 3, 4])));
        }
    }
    if rng.bool() {
        let host = pick(rng, nonterminals);
        let [left, right, one, other, body] = [(); 5].map(|()| string(rng, &[1, 1, 1, 2]));
        let tail = string(rng, &[0, 0, 0, 1]);
        for (before, x, y) in [("p", &one, &other), ("q", &other, &one)] {
            let before = if rng.bool() {
                before
            } else if before == "p" {
                &left
            } else {
                &right
            };
            rules.push(format!("{host} -> {before} X {x}"));
            rules.push(format!("{host} -> {before} Y {y}"));
        }
        rules.push(format!("X -> {body}"));
        rules.push(format!("Y -> {body} {tail}"));
        if rng.u8(..4) == 0 {
            let again = pick(rng, &terminals);
            rules.extend([format!("X -> {again} X"), format!("Y -> {again} Y")]);
        }
    }
    rng.shuffle(&mut rules);

    let mut lines = vec![String::from("%start S")];
    if shape.entries && nonterminals.len() > 1 && rng.bool() {
        lines[0] += " A";
    }
    if shape.precedence {
        rng.shuffle(&mut terminals);
        let ranked = &terminals[..rng.usize(1..=terminals.len())];
        for level in ranked.chunks(rng.usize(1..=2)) {
            let kind = pick(rng, &["%left", "%left", "%right", "%nonassoc", "%precedence"]);
            lines.push(format!("{kind} {}", level.join(" ")));
        }
        for rule in &mut rules {
            if rng.u8(..3) == 0 {
                *rule += &format!(" %prec {}", pick(rng, ranked));
            }
        }
    }
    lines.extend(rules);
    lines.join("\n")
}

fn pick<T: Copy>(rng: &mut Rng, from: &[T]) -> T {
    from[rng.usize(..from.len())]
}
