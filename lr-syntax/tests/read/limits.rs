//! Each limit gives one error that names it, and what is below the limits is read in full.

use crate::{each, model, titles};

#[track_caller]
fn assert_limit(text: &str, words: &str) {
    let titles = titles(text);
    assert!(matches!(&titles[..], [only] if only.contains(words)), "{titles:?}");
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn symbols_nest_up_to_the_limit() {
    for (open, close) in [("(", ")"), ("Id<", ">"), ("", "?"), ("(\"b\" ", ")")] {
        let grammar =
            |depth| format!("S -> {}; Id<X>: X -> X;", nested(open, "\"a\"", close, depth));
        model(&grammar(64));
        assert_limit(&grammar(65), "limit of 64 levels");
        assert_limit(&grammar(5000), "limit of 64 levels");
    }
}

#[test]
fn suffixes_on_every_level_of_groups_count_together() {
    let symbol = nested("(", "\"a\"", &format!("){}", "?".repeat(20)), 40);
    assert_limit(&format!("S -> {symbol};"), "limit of 64 levels");
}

#[test]
fn types_nest_up_to_the_limit() {
    let shapes = [
        ("Vec<", ">"),
        ("(", ",)"),
        ("&'static ", ""),
        ("[", "; 1]"),
        ("Box<dyn Fn() -> ", ">"),
        ("Map<u8, ", ">"),
    ];
    for (open, close) in shapes {
        let ty = |depth| nested(open, "u8", close, depth);
        model(&format!("S: {} -> \"a\" => todo!();", ty(16)));
        assert_limit(&format!("S: {} -> \"a\" => todo!();", ty(5000)), "limit of 32 levels");
        assert_limit(
            &format!("struct P {{ field: {} }} S -> \"a\";", ty(5000)),
            "limit of 32 levels",
        );
    }
}

#[test]
fn a_struct_may_have_many_fields() {
    let fields = each(500, |n| format!("#[doc = \"\"] field{n}: &'static Vec<u8>,"));
    model(&format!("struct P {{ {fields} }} S -> \"a\";"));
}

#[test]
fn actions_nest_up_to_the_limit() {
    let grammar = |depth| format!("S -> \"a\" => {};", nested("(", "$1", ")", depth));
    model(&grammar(256));
    assert_limit(&grammar(5000), "limit of 256 levels");
}

#[test]
fn templates_that_grow_are_caught_in_any_shape() {
    for body in ["G<X?>", "G<(X X)>", "G<X?> G<X+> G<(X | \"b\")>", "H<X>", "X G<Id<X>>?"] {
        for inline in ["", "#[inline]"] {
            let text = format!(
                "S -> G<\"a\"> G<\"b\">; {inline} G<X> -> X | {body}; H<X> -> G<X*>; Id<X> -> X;"
            );
            assert_limit(&text, "ever larger arguments");
        }
    }
    assert_limit("S -> G<\"a\">; G<X>: (X, X, X) -> X | G<G<X>>;", "ever larger arguments");
}

#[test]
fn templates_may_recur_without_growing() {
    let settling = model(r#"S -> R<"a", "b">; R<X, Y> -> X | Y R<Y?, "c">;"#);
    assert_eq!(settling.rules.len(), 4);
    let swapping = model("S -> R<\"a\", \"b\">; R<X, Y> -> X | Y R<Y, X>;");
    assert_eq!(swapping.rules.len(), 3);
}

#[test]
fn instances_are_limited() {
    let rules = each(20, |n| format!("T{n}<X> -> T{m}<X?> T{m}<X+>;", m = n + 1));
    assert_limit(&format!("S -> T0<\"a\">; {rules} T20<X> -> X;"), "limit of 10000");
}

#[test]
fn inlining_is_limited() {
    let chain = |count, body: &str| {
        let rules = each(count, |n| {
            format!("#[inline] I{n} -> {};", body.replace('#', &format!("I{}", n + 1)))
        });
        format!("S -> I0; {rules} I{count} -> \"a\";")
    };
    model(&chain(60, "#"));
    assert_limit(&chain(5000, "#"), "limit of 64 levels");
    assert_limit(&chain(40, "# #"), "10000 symbols");
}

#[test]
fn actions_that_must_run_in_order_are_spelled_out_up_to_the_limit() {
    let grammar =
        |count| format!("S -> {}; #[inline] I -> \"a\" => self.a() | \"b\";", "I ".repeat(count));
    assert_eq!(model(&grammar(8)).productions.len(), 256);
    assert_limit(&grammar(30), "limit of 10000 productions");
}

#[test]
fn the_whole_grammar_is_limited() {
    let keywords = each(5000, |n| format!("\"k{n}\" |"));
    let text = format!("S -> {}; #[inline] K -> {keywords} \"k\";", "K ".repeat(250));
    assert_limit(&text, "limit of 1000000 symbols");
}

#[test]
fn options_make_linearly_many_productions() {
    let options = |count| each(count, |n| format!("\"t{n}\"?"));
    for shape in
        ["S -> @;", "S -> \"a\" (@) \"z\";", "S -> (\"a\" @)+;", "S -> I; #[inline] I -> @ => ();"]
    {
        for count in [20, 200] {
            let productions = model(&shape.replace('@', &options(count))).productions.len();
            assert!(productions <= 8 * count + 8, "{productions} for {count} in {shape}");
        }
    }
}

#[test]
fn long_chains_do_not_recurse() {
    let rules = each(10_000, |n| format!("R{n}: u8 -> \"a\" R{} => $2;", n + 1));
    assert_eq!(model(&format!("{rules} R10000: u8 -> () => 0;")).rules.len(), 10_001);
    let templates = each(9_000, |n| format!("T{n}<X> -> T{}<X>;", n + 1));
    assert_eq!(model(&format!("S -> T0<\"a\">; {templates} T9000<X> -> X;")).rules.len(), 9_002);
}

#[test]
fn every_mistake_of_many_is_reported() {
    assert_eq!(titles(&each(3000, |n| format!("R{n} -> Missing{n};"))).len(), 3000);
    assert_eq!(titles(&each(3000, |n| format!("R{n} -> \"a\""))).len(), 3000);
}
