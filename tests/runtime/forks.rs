//! Forks, as a user meets them in each method.

use std::cell::RefCell;
use std::rc::Rc;

use rightmost::{Error, ErrorKind, NodeKind, grammar};

grammar! {
    struct Arrows { log: Vec<String> }

    #[label = "a name"]
    token Name = r"[a-z]+";
    soft "mut";

    Lines: Vec<String> -> Line*;
    Line: String -> Expr ";" | error ";" => format!("error at {:?}", $1);
    #[label = "an expression"]
    Expr: String -> #[fork] Name => self.note(format!("var {}", $1))
                  | "(" items:Expr ++ "," ")" => self.note(format!("tuple({})", items.join(", ")))
                  | "(" names:Param ++ "," ")" "=>" body:Expr
                    => self.note(format!("fn({}) {body}", names.join(", ")))
                  | "{" Lines "}" => format!("{{{}}}", $2.join("; "));
    #[label = "a parameter"]
    Param: String -> Name => self.note(format!("param {}", $1))
                   | "&" "mut" Name => self.note(format!("mut {}", $3));

    explain "(" Name "," Name Name => "a comma is missing";
}

impl Arrows {
    fn new() -> Self {
        Self { log: Vec::new() }
    }

    fn note(&mut self, text: String) -> String {
        self.log.push(text.clone());
        text
    }
}

fn messages(errors: &[Error]) -> Vec<String> {
    errors.iter().map(|error| error.message().to_string()).collect()
}

#[test]
fn only_the_actions_of_the_reading_that_wins_run_and_in_order() {
    let mut arrows = Arrows::new();
    arrows.parse("(a, b); (c, d) => (e);").unwrap();
    let expected = [
        "var a",
        "var b",
        "tuple(var a, var b)",
        "param c",
        "param d",
        "var e",
        "tuple(var e)",
        "fn(param c, param d) tuple(var e)",
    ];
    assert_eq!(arrows.log, expected);
}

#[test]
fn no_action_runs_for_a_fork_whose_readings_all_die() {
    let mut arrows = Arrows::new();
    assert!(arrows.parse("x; (a, b, c) d").is_err());
    assert_eq!(arrows.log, ["var x"]);
}

#[test]
fn a_soft_token_is_taken_if_any_reading_can_take_it() {
    assert_eq!(Arrows::new().parse("(a, mut);").unwrap(), ["tuple(var a, var mut)"]);
    assert_eq!(Arrows::new().parse("(a, &mut b) => a;").unwrap(), ["fn(param a, mut b) var a"]);
}

#[test]
fn an_error_speaks_for_all_readings() {
    let message = |text| Arrows::new().parse(text).unwrap_err().message().to_string();
    assert_eq!(message("(a, b) c"), r#"expected ";" or "=>", found "c""#);
    assert_eq!(message("(a, b, ;"), r#"expected an expression or a parameter, found ";""#);
    assert_eq!(message("(a, b, c d"), "a comma is missing");
    assert_eq!(Arrows::new().parser().expected("(a, b)").unwrap(), [r#"";""#, r#""=>""#]);
    assert!(Arrows::new().parse("(a, b").unwrap_err().is_incomplete());
}

#[test]
fn error_rules_go_on_from_an_open_fork() {
    let recovered = Arrows::new().parser().recover("x; (a, b c); { (d, e; f; };");
    assert_eq!(recovered.value.unwrap(), ["var x", "error at 3..11", "{error at 15..20; var f}"]);
    assert_eq!(recovered.errors.len(), 2);
}

#[test]
fn the_reading_with_the_nearest_error_rule_is_kept() {
    grammar! {
        Line: &'static str -> A "x" "x" "a" => "a"
                            | B "x" "x" "b" => "b"
                            | C "x" "x" "c" => "c"
                            | C "x" "x" "x" Marker error ";" => "after three"
                            | A "x" "x" "x" "a" => "a"
                            | B "x" error ";" => "after one"
                            | error ";" => "at the start";
        A -> #[fork] "k";
        B -> #[fork] "k";
        C -> "k";
        Marker -> ();
    }
    let recover = |text| Grammar.parser().recover(text).value;
    assert_eq!(recover("k x k ;"), Some("after one"));
    assert_eq!(recover("k x x k ;"), Some("after one"));
    assert_eq!(recover("k x x x k ;"), Some("after three"));
    assert_eq!(recover("k k ;"), Some("at the start"));
}

#[test]
fn a_repair_may_keep_any_reading() {
    let repair = |text| {
        let errors = Arrows::new().parser().check(text);
        Vec::from_iter(errors.iter().map(|error| error.repair().unwrap().to_string()))
    };
    assert_eq!(repair("(a, b, c, d, e, f, &mut g) h;"), [r#"insert "=>""#]);
    assert_eq!(repair("(a, b, c, d, e, f { g; });"), [r#"insert ",""#]);
    // The edit lies within the fork, and before it.
    assert_eq!(repair("(a, b, c), d, e, f) => g;"), [r#"delete ")" before ",""#]);
    assert_eq!(repair("((a, b) => c;"), [r#"insert ")""#]);
}

#[test]
fn a_tree_has_the_nodes_of_the_reading_that_wins() {
    let rules = |text| {
        let tree = Arrows::new().parser().tree(text).value.unwrap();
        let nodes = tree.root().descendants().filter(|node| node.kind() == NodeKind::Rule);
        nodes.map(|node| node.name()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(rules("(a, b);"), "Lines Line Expr Expr Expr");
    assert_eq!(rules("(a, b) => c;"), "Lines Line Expr Param Param Expr");
    assert_eq!(rules("(a, b,, c) => d;"), "Lines Line Expr Param Param Param Param Expr");
}

#[test]
fn the_limit_on_depth_applies_to_the_reading_that_is_left() {
    let parse = |limit| Arrows::new().parser().max_depth(limit).parse("(a, b) => c;");
    let error = parse(3).unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::TooDeep, 4..5));
    assert!(parse(5).is_ok());
}

grammar! {
    struct Sums;
    #![fork]
    #![allow(ambiguous_fork)]
    token Number: u8 = r"[0-9]+" => $text.parse()?;

    Lines: usize -> lines:(Line ";")* => lines.len();
    Line -> "sum" Sum | "is" Name | "is" Type;
    Sum -> Sum "+" Sum | Number => () | "(" Sum ")";
    Name -> "x" "y";
    Type -> "x" "y";
}

#[test]
fn an_ambiguity_names_its_phrase_and_alternatives() {
    let error = Sums.parse("sum 1;\nsum (1 + 2 + 3);").unwrap_err();
    assert_eq!(error.alternatives(), Some([r#"Sum -> Sum "+" Sum"#; 2]));
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Ambiguous, 12..21));

    assert_eq!(
        Sums.parse("is x y;").unwrap_err().to_string(),
        r#"ambiguous input: "is x y" can be read as `Line -> "is" Name` or as `Line -> "is" Type` at line 1, column 1"#
    );
}

#[test]
fn the_methods_that_go_on_report_each_outermost_ambiguity() {
    let text = "sum 1 + 2 + 3 + 4; sum 5; is x y;";
    let recovered = Sums.parser().recover(text);
    assert_eq!(recovered.value, Some(3));
    let phrases: Vec<_> = recovered.errors.iter().map(|it| &text[it.span().range()]).collect();
    assert_eq!(phrases, ["1 + 2 + 3 + 4", "is x y"]);
    assert_eq!(messages(&Sums.parser().check(text)), messages(&recovered.errors));
    assert!(Sums.parser().tree(text).value.is_some());
}

/// The repair takes back the `;` and the `sum` after it, which had overwritten the phrase's start.
#[test]
fn an_ambiguity_keeps_its_span_through_a_repair() {
    let text = "sum 1 + 2 ; + 3 ;";
    let errors = Sums.parser().check(text);
    assert_eq!(errors[0].repair().unwrap().to_string(), r#"delete ";" before "+""#);
    assert_eq!(&text[errors[1].span().range()], "1 + 2 ; + 3");
}

#[test]
fn an_action_that_fails_in_a_fork_is_the_error() {
    let error = Sums.parse("sum 1 + 2 + 300;").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Ambiguous);

    grammar! {
        token Number: u8 = r"[0-9]+" => $text.parse()?;
        Line -> A Number Number "a" => () | B Number Number "b" => ();
        A -> #[fork] ();
        B -> ();
    }
    let error = Grammar.parse("1 300 b").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Action, 2..5));
}

#[test]
fn ever_more_readings_end_at_the_limit_in_every_method() {
    grammar! {
        #![fork]
        #![allow(ambiguous_fork)]
        S -> S S | S S S | "a";
    }
    assert_eq!(Grammar.parse(&"a".repeat(20)).unwrap_err().kind(), ErrorKind::Ambiguous);

    let text = "a".repeat(100_000);
    let error = Grammar.parse(&text).unwrap_err();
    let tokens = error.span().len() - 1;
    let limit = 4_000_000 + 256 * (2 + tokens);
    assert_eq!((error.kind(), error.span().start), (ErrorKind::TooManyReadings, 2));
    assert_eq!(
        error.message().to_string(),
        format!("the input has too many readings to follow in the limit of {limit} steps")
    );
    let tree = Grammar.parser().tree(&text);
    assert_eq!((tree.value, messages(&tree.errors)), (None, messages(&[error])));
}

/// Has no `Clone`, and is not `Send`.
struct Counted(char, Rc<RefCell<Vec<char>>>);

impl Drop for Counted {
    fn drop(&mut self) {
        self.1.borrow_mut().push(self.0);
    }
}

grammar! {
    struct Held;
    type Token = Counted;
    token Letter: Counted = token @ Counted('a'..='z', _) => token;
    token "?" = Counted('?', _);
    token "!" = Counted('!', _);

    Line: Vec<Counted> -> Asked Letter+ "?" => $2 | Told Letter+ "!" => Vec::new();
    Asked -> #[fork] ();
    Told -> ();
}

#[test]
fn each_token_that_is_held_is_dropped_once() {
    for text in ["abc?", "abc!", "abc", "abc#", "abc?!"] {
        let dropped = Rc::default();
        let tokens: Vec<_> = text.chars().map(|it| Counted(it, Rc::clone(&dropped))).collect();
        let value = Held.parse(tokens);
        assert_eq!(value.is_ok(), text.len() == 4 && !text.ends_with('#'));
        drop(value);
        let (mut dropped, mut all) = (dropped.take(), Vec::from_iter(text.chars()));
        dropped.sort_unstable();
        all.sort_unstable();
        assert_eq!(dropped, all);
    }
}

#[test]
fn a_push_parser_holds_tokens_while_a_fork_is_open() {
    let dropped = Rc::<RefCell<Vec<char>>>::default();
    let mut parser = Held.parser().push();
    let mut feed = |it| parser.feed(Counted(it, Rc::clone(&dropped))).is_ok();
    assert!(feed('a') && !feed('#') && feed('b'));
    assert_eq!(*dropped.borrow(), ['#']);
    assert_eq!(parser.expected(), [r#""?""#, r#""!""#, "Letter"]);
    parser.feed(Counted('?', Rc::clone(&dropped))).unwrap();
    assert!(parser.finish().unwrap().iter().map(|it| it.0).eq(['a', 'b']));
}
