//! Rules for precedence that share one enum.

use fastrand::Rng;
use rightmost::grammar;

use crate::all;

grammar! {
    #![tree(ast)]
    type Value = i64;
    token Number = r"[0-9]" => $text.parse()?;

    pub Expr -> #[node(Binary)] left:Expr op:("+" | "-") right:Term => apply(left, op, right) | Term;
    #[node(Expr)]
    pub Term -> #[node(Binary)] left:Term op:"*" right:Atom => apply(left, op, right) | Atom;
    #[node(Expr)]
    Atom -> Number | #[node(Group)] "(" inner:Expr ")" => inner;
}

fn apply(left: i64, op: &str, right: i64) -> i64 {
    match op {
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        _ => left.wrapping_mul(right),
    }
}

fn evaluate(expr: ast::Expr, text: &str) -> Option<i64> {
    match expr {
        ast::Expr::Binary(it) => {
            let (left, right) = (evaluate(it.left()?, text)?, evaluate(it.right()?, text)?);
            Some(apply(left, it.op()?.text(text), right))
        }
        ast::Expr::Group(it) => evaluate(it.inner()?, text),
        ast::Expr::Number(it) => it.text(text).parse().ok(),
    }
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 1 } else { 5 }) {
        0 => rng.digit(10).into(),
        1 => format!("({})", expression(rng, depth - 1)),
        op => {
            [expression(rng, depth - 1), expression(rng, depth - 1)].join(["+", " - ", "*"][op - 2])
        }
    }
}

#[test]
fn a_ladder_is_one_enum() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..300 {
        let text = expression(&mut rng, 4);
        let tree = Grammar.parser().tree(&text).value.unwrap();
        let value = evaluate(ast::Expr::cast(tree.root()).unwrap(), &text);
        assert_eq!(value, Grammar.parse(&text).ok(), "{text}");
    }
}

#[test]
fn a_step_down_the_ladder_is_no_node() {
    let tree = Grammar.term_parser().tree("1*2").value.unwrap();
    let expected =
        "Binary 0..3\n  Atom 0..1\n    Number 0..1\n  \"*\" 1..2\n  Atom 2..3\n    Number 2..3\n";
    assert_eq!(tree.to_string(), expected);

    let tree = Grammar.parser().tree(" 1").value.unwrap();
    assert_eq!(tree.to_string(), "Atom 0..2\n  trivia 0..1\n  Number 1..2\n");
    assert_eq!(ast::Kind::of(tree.root()), Some(ast::Kind::Atom));
}

#[test]
fn an_empty_input_has_a_root_but_no_expression() {
    let tree = Grammar.parser().tree("").value.unwrap();
    assert_eq!(all(&tree, ast::Number::cast), []);
    assert_eq!(ast::Expr::cast(tree.root()), None, "{tree}");
}

#[test]
fn a_template_can_be_the_rungs() {
    grammar! {
        #![tree(tiers)]
        struct Tiers;
        token Number = r"[0-9]";
        Expr -> Tier<"+", Tier<"*", Atom>>;
        #[node(Expr)]
        Tier<Op, Next> -> #[node(Binary)] left:Tier<Op, Next> op:Op right:Next | Next;
        #[node(Expr)]
        Atom -> Number;
    }
    let text = "1+2*3";
    let tree = Tiers.parser().tree(text).value.unwrap();
    let right = |it: tiers::Binary| it.right().map(|it: tiers::Expr| it.text(text));
    assert!(all(&tree, tiers::Binary::cast).into_iter().filter_map(right).eq(["2*3", "3"]));
}

#[test]
fn an_enum_that_would_hold_itself_holds_a_node() {
    grammar! {
        #![tree(gap)]
        struct Gap;
        Top -> Middle | #[node(Sum)] Top "+" Middle;
        Middle -> Bottom | #[node(Product)] Middle "*" Bottom;
        #[node(Top)]
        Bottom -> "x";
    }
    let tree = Gap.parser().tree("x").value.unwrap();
    let Some(gap::Top::Middle(gap::Middle::Bottom(node))) = gap::Top::cast(tree.root()) else {
        panic!("{tree}")
    };
    assert!(matches!(gap::Top::cast(node), Some(gap::Top::XKeyword(_))));
}
