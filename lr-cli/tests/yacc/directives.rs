//! `#[shift]` and `#[reduce]` as comments in a yacc file.

use crate::common::rightmost;
use crate::{fixed_by, imported};

const ELSE: &str = "%token IF ELSE X\n%%\ns: IF s /* rightmost: shift ELSE */ | IF s ELSE s | X;";

/// The exit status of `check`, and the first line of each message.
pub(crate) fn check(text: &str) -> (i32, Vec<String>) {
    let run = rightmost(&["check", "-"], text);
    let is_title = |line: &&str| line.starts_with("error") || line.starts_with("warning");
    (run.status, run.stderr.lines().filter(is_title).map(String::from).collect())
}

#[test]
fn a_comment_settles_a_conflict() {
    for text in [
        ELSE,
        "%%\ns: 'i' s /*rightmost: shift*/ { f(); } | 'i' s 'e' s | 'x';",
        "%token E \"else\"\n%%\ns: 'i' s { f(); } /* rightmost: shift \"else\" */ | 'i' s E s | 'x';",
        "%%\ns: a | b; a: 'x' /* rightmost: reduce YYEOF */; b: 'x' | 'y';",
        "%%\ns: 'a' /* rightmost: shift 'b' */ { f(); } t | 'a' 'b'; t: 'b' | 'c';",
        "%%\ns: 'i' s /* rightmost: shift \"*\\057\" */ | 'i' s \"*/\" s | 'x';",
    ] {
        let run = rightmost(&["check", "-"], text);
        assert!(run.stdout.ends_with("no conflicts\n"), "{text}\n{run:#?}");
        assert!(!run.stderr.contains("Bison") && !run.stderr.contains("ignored"), "{}", run.stderr);
    }
}

#[test]
fn import_carries_it_over() {
    let import = imported(ELSE);
    assert!(import.contains("#[shift(ELSE)] IF s"), "{import}");
    assert!(!import.contains("expect_conflicts"), "{import}");
    assert!(rightmost(&["check", "-"], import).stdout.ends_with("no conflicts\n"));

    for (list, attribute) in [("", "#[reduce] \"x\""), ("YYEOF ';'", "#[reduce($end, \";\")]")] {
        let rules = "s: t | t ';'; t: a | b; b: 'y'";
        let import =
            imported(&format!("%%\n{rules}; a: 'x' /* rightmost: reduce {list} */; b: 'x';"));
        assert!(import.contains(attribute), "{import}");
        let run = rightmost(&["check", "-"], &import);
        assert!(run.stdout.ends_with("no conflicts\n"), "{import}\n{run:#?}");
    }
}

#[test]
fn a_comment_that_cannot_be_obeyed_gets_a_warning() {
    for (rules, warning) in [
        ("s: 'a' /* rightmost: shfit */;", "warning: this comment is ignored"),
        ("s: 'a' /* rightmost: shift 1 */;", "warning: this comment is ignored"),
        ("s: 'a'; /* rightmost: shift */", "warning: this comment is ignored"),
        (
            "s: 'a' /* rightmost: shift s */;",
            "warning: `s` is no token of the rules, and is ignored",
        ),
        ("s: 'a' /* rightmost: shift 'a' */;", "warning[useless_attribute]"),
        (
            "s: s '+' s /* rightmost: reduce */ | 'n';",
            "warning: Bison's parser does not reduce here before '+'",
        ),
        (
            "s: a | b; a: 'x' | 'y'; b: 'x' /* rightmost: reduce */;",
            "warning: Bison's parser does not reduce",
        ),
        (
            "%left '+'; s: s '+' s /* rightmost: shift */ | 'n';",
            "warning: Bison's parser does not shift",
        ),
    ] {
        let (status, titles) = check(&format!("%%\n{rules}"));
        assert!(
            status == 0 && titles.iter().any(|it| it.starts_with(warning)),
            "{rules}: {titles:?}"
        );
    }
}

#[test]
fn expect_counts_as_bison_does() {
    assert_eq!(check(&format!("%expect 1\n{ELSE}")), (0, vec![]));
    let wrong = "error: expected no conflicts, but the grammar has 1 shift/reduce conflict";
    assert_eq!(check(&format!("%expect 0\n{ELSE}")), (1, vec![wrong.into()]));

    let one_more = format!("{ELSE}\ns: '(' e ')'; e: e '+' e | X;");
    assert_eq!(check(&format!("%expect 2\n{one_more}")), (0, vec![]));
    assert_eq!(check(&format!("%expect 1\n{one_more}")).0, 1);
}

#[test]
fn a_reduction_that_is_to_win_comes_first() {
    let text = "%%\ns: a | b;\na: 'y'\n | 'x';\nb: 'z'\n | 'x' { f(); }\n ;\n";
    assert_eq!(
        fixed_by("after `a -> 'x'`", text),
        text.replace("'x';", "'x' /* rightmost: reduce */;")
    );
    assert_eq!(
        fixed_by("after `b -> 'x'`", text),
        "%%\ns: a | b;\na: 'y'\n ;\nb: 'x' /* rightmost: reduce */ { f(); } ;\na: 'x';\nb: 'z'\n ;\n"
    );
}

#[test]
fn the_start_rule_stays_when_another_moves_before_it() {
    let text = "%%\ns: 'z' | '(' s ')' | '(' t ')';\nt: 'z' | 'w';\n";
    let fixed = fixed_by("after `t -> 'z'`", text);
    assert!(fixed.starts_with("%start s\n%%\nt: 'z' /* rightmost: reduce"), "{fixed}");
}

#[test]
fn the_views_say_what_decided() {
    for (args, words) in [
        (&["table", "-"][..], "* was decided by attributes."),
        (&["trace", "-", "IF IF X ELSE X"], "(by an attribute)"),
        (&["classify", "-"], "with the help of attributes"),
    ] {
        let run = rightmost(args, ELSE);
        assert!(run.stdout.contains(words), "{}", run.stdout);
    }
    assert!(rightmost(&["rewrite", "-"], ELSE).stderr.contains("do not carry over"));
}
