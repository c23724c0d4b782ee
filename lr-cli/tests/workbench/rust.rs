//! Grammars in Rust files, and inputs for their lexers.

use crate::{column, json, run};

pub(crate) const LANGUAGE: &str = r#"
grammar! {
    pub struct Language;
    token Name = r"\p{Alphabetic}+";
    token Num = r"[0-9]+";
    #[scan(comment)] skip "/*";
    skip r"\s+";
    soft "let";
    left "+";
    pub Statement -> "let" Name "=" Sum;
    pub Sum -> Sum "+" Sum | Name | Num | "[" Sum ** "," "]";
}
"#;

const SEVERAL: &str = r#"
// grammar! { Commented -> "x"; }
const TEXT: &str = "grammar! { Quoted -> 'x'; }";
mod outer {
    rightmost::grammar! { struct First; S -> "é" | "b"; }
    fn inner() { grammar!(struct Second; S -> "c" Missing;); }
}
macro_rules! make { ($name:ident) => { grammar! { struct $name; S -> "d"; } }; }
"#;

#[test]
fn check_reads_every_grammar_at_any_depth() {
    let run = run("check", SEVERAL, &[]);
    assert_eq!(run.status, 1);
    assert!(
        run.stdout.starts_with("First: 2 rules") && run.stdout.lines().count() == 1,
        "{run:#?}"
    );
    assert!(run.stderr.contains("`Missing`") && run.stderr.contains("<stdin>:6:51"), "{run:#?}");
    assert!(run.stderr.contains("depends on a macro's arguments"), "{run:#?}");
}

#[test]
fn other_commands_need_one_grammar() {
    let refusal = run("sets", SEVERAL, &[]);
    assert!(refusal.status == 2 && refusal.stderr.contains("2: Second, on line 6"), "{refusal:#?}");
    for pick in ["First", "1"] {
        let sets = json("sets", SEVERAL, &["--grammar", pick]);
        assert_eq!(column(&sets["nonterminals"], "first"), [r#""é" "b""#]);
    }
    assert_eq!(run("sets", SEVERAL, &["--grammar", "Third"]).status, 2);
}

#[test]
fn broken_rust_is_placed() {
    let run = run("check", "grammar! {\n  S -> \"a\" ];\n}", &[]);
    assert!(run.status == 1 && run.stderr.contains("<stdin>:2:"), "{run:#?}");
}

#[test]
fn text_goes_through_the_lexer_with_its_soft_tokens() {
    let tree = json("tree", LANGUAGE, &["let let = 12+é"]);
    assert_eq!(column(&tree["tree"], "text"), ["let", "12", "é"]);
    let scanned = run("tree", LANGUAGE, &["let a = /* 1 */ 2"]);
    assert!(scanned.status == 1 && scanned.stderr.contains("`#[scan]`"), "{scanned:#?}");
}

#[test]
fn symbols_and_other_entry_points_can_be_asked_for() {
    let tree = json("tree", LANGUAGE, &["Sum + Num + Sum", "--symbols", "--start", "Sum"]);
    let forms = ["Sum", r#"Sum "+" Sum"#, r#"Sum "+" Sum "+" Sum"#, r#"Sum "+" Num "+" Sum"#];
    assert_eq!(column(&tree["derivation"], "form"), forms);
    assert_eq!(tree["tree"][1]["children"].as_array().unwrap().len(), 3, "`+` groups to the left");
}

#[test]
fn generated_text_parses() {
    let sentences = run("generate", LANGUAGE, &["--count", "4"]).stdout;
    assert_eq!(sentences.lines().count(), 4);
    for sentence in sentences.lines() {
        assert!(!sentence.contains("Num"), "{sentence}");
        assert_eq!(run("trace", LANGUAGE, &[sentence]).status, 0, "{sentence}");
    }
}

#[test]
fn a_rewritten_macro_reads_back() {
    let rewritten = run("rewrite", LANGUAGE, &[]).stdout;
    let run = run("tree", &rewritten, &["let Name = [ Num , Name + Num ]"]);
    assert_eq!(run.status, 0, "{rewritten}{run:#?}");
}
