//! Patterns that a lexer cannot use.

use lr_core::lexer::Lexer;

use crate::{error, literal, regex, spec};

#[test]
fn each_fault_is_named_with_what_to_write() {
    let cases = [
        ("[0-9]*", "matches the empty string", "write `+`"),
        ("a|", "matches the empty string", "drop a `?`"),
        ("", "matches the empty string", "after its name"),
        ("a{0}", "matches the empty string", "write `+`"),
        ("^a", "anchor", r"`\^`"),
        ("(?m)#.*$", "anchor", r"`[^\n]*`"),
        (r"if\b", "word boundary", "leave it out"),
        (r"/\*.*?\*/", "lazy repetition", r"`/\*([^*]|\*+[^*/])*\*+/`"),
        ("(?U)a+", "lazy repetition", "#[scan]"),
        ("a(?!b)", "look ahead", "#[scan]"),
        (r"(a)\1", "backreference", "one alternative for each"),
        (r"a|[^\s\S]", "holds no character", "(?s:.)"),
        (r"(?-u:\xff)", "invalid UTF-8", "^^^^"),
        (r"\p{Nonsense}", "property not found", "^^^^^^^^^^^^"),
    ];
    for (source, cause, remedy) in cases {
        let message = error([regex(source)]).to_string();
        let (title, advice) = message.split_once('\n').unwrap();
        assert!(title.contains(cause) && advice.contains(remedy), "{source}: {message}");
    }
}

#[test]
fn a_syntax_error_marks_its_place() {
    let message = error([regex("(?x) a\n é[z-a]")]).to_string();
    let lines: Vec<_> = message.lines().collect();
    assert_eq!(lines[1..3], ["     é[z-a]", "       ^^^"]);
}

#[test]
fn every_bad_rule_is_reported() {
    let spec = spec([regex("("), literal("("), literal(""), regex(r"\\1\0{2}?"), regex("a*")]);
    let rules: Vec<_> = Lexer::new(&spec).unwrap_err().iter().map(|error| error.rule).collect();
    assert_eq!(rules, [Some(0), Some(2), Some(4)]);
}

#[test]
fn default_whitespace_is_that_of_unicode() {
    let lexer = Lexer::new(&spec([])).unwrap();
    for character in '\0'..'\u{3100}' {
        let text = format!(" {character}");
        let is_skipped = lexer.next(&text, 0, |_| true).terminal.is_some();
        assert_eq!(is_skipped, character.is_whitespace(), "{character:?}");
    }
}
