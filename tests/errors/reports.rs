//! Errors with their line of source, by `annotate-snippets` and by `miette`.

use miette::{Diagnostic, NarratableReportHandler};
use rightmost::{Error, Reporter, grammar};

grammar! {
    token Word = r"\w+";
    token Text = r"'[^']*'";
    List -> Item ** ",";
    Item -> Word | "[" List "]" | "!" Text => Err(format!("bad {}", $2))?;
}

fn error(text: &str) -> Error {
    Grammar.parser().check(text).pop().unwrap_or_else(|| Grammar.parse(text).unwrap_err())
}

fn rendered(text: &str) -> String {
    Reporter::new("file", text).render(&error(text))
}

fn narrated(diagnostic: &dyn Diagnostic) -> String {
    let mut text = String::new();
    NarratableReportHandler::new().render_report(&mut text, diagnostic).unwrap();
    text
}

#[test]
fn the_line_with_the_token_marked() {
    let expected = r#"error: expected "," or "]", found "éé"
 --> file:2:4
  |
2 | [é éé], c
  |    ^^ help: insert ",""#;
    assert_eq!(rendered("a,\r\n[é éé], c\r\n, d"), expected);
}

#[test]
fn the_end_of_the_input() {
    let expected = r#"error: expected "," or "]", found end of input
 --> file:1:3
  |
1 | [a
  |   ^ help: insert "]""#;
    assert_eq!(rendered("\u{feff}[a"), expected);
    assert!(rendered("[a\n").contains("file:2:1"));
}

#[test]
fn nothing_reaches_the_terminal_that_it_would_obey() {
    let hostile = "\u{1b}[2J\u{9b}\u{7}\r\u{202e}\0";
    for text in [format!("!'{hostile}', a a"), format!("a {hostile}"), format!("!'{hostile}'")] {
        let diagnostic = Reporter::new(hostile, &text).diagnostic(&error(&text));
        for shown in [rendered(&text), narrated(&*diagnostic)] {
            assert!(shown.contains(r"\u{1b}"), "{shown:?}");
            assert!(
                !shown.contains(|it: char| it != '['
                    && hostile.contains(it)
                    && !it.is_alphanumeric())
            );
        }
    }
    assert!(rendered("!'\u{1b}', a a").contains("file:1:9\n"));
}

#[test]
fn a_huge_line_or_token_is_cut_short() {
    let (items, word) = ("a, ".repeat(10_000), "b".repeat(100_000));
    let text = format!("{items}a {word}, {items}a");
    assert!(rendered(&text).contains("file:1:30003\n"));
    for text in [text, format!("!'{word}'"), format!("a '{}'", "\n".repeat(10_000))] {
        let diagnostic = Reporter::new("file", &text).diagnostic(&error(&text));
        assert!(rendered(&text).len() < 1500 && narrated(&*diagnostic).len() < 1500);
    }
}

#[test]
fn a_span_that_is_not_in_the_text_is_brought_into_it() {
    let error = error("aaaaa a");
    for text in ["", "é", "aéééé", "a\n\n\n\n\r\n"] {
        assert!(Reporter::new("file", text).render(&error).contains('^'), "{text:?}");
    }
}

#[test]
fn colour_is_by_request() {
    let colored = Reporter::new("file", "a a").colored(true).render(&error("a a"));
    assert!(colored.contains("\u{1b}[") && !rendered("a a").contains('\u{1b}'));
}

#[test]
fn an_error_is_a_diagnostic() {
    let text = "a,\n[b c]";
    let report = miette::Report::new(error(text)).with_source_code(text);
    let shown = narrated(&*report);
    assert!(shown.contains("label at line 2, column 4: here"), "{shown}");
    assert!(shown.contains(r#"diagnostic help: insert ",""#), "{shown}");

    let shown = narrated(&*Reporter::new("file", text).diagnostic(&error(text)));
    assert!(shown.contains("snippet line 2: [b c]"), "{shown}");
    assert!(shown.contains(r#"label at line 2, column 4: help: insert ",""#), "{shown}");
}

#[test]
fn a_diagnostic_at_the_end_of_the_input_has_its_label() {
    for text in ["[a", "[a\n"] {
        let shown = narrated(&*Reporter::new("file", text).diagnostic(&error(text)));
        assert!(shown.contains(r#"help: insert "]""#), "{shown}");
    }
}

#[test]
fn the_help_for_an_open_mode_is_not_about_its_opening() {
    grammar! {
        #[push(main)] token "{";
        #[pop] token "}";
        Block -> "{" "a"* "}";
    }
    let report = Reporter::new("file", "{ a a").render(&Grammar.parser().check("{ a a")[0]);
    assert!(report.contains(r#"^ help: further on, insert "}""#), "{report}");
}
