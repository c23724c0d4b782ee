//! Inputs for grammars of bytes.

use crate::common::rightmost;
use crate::{column, json, run};

pub(crate) const FRAMES: &str = r#"grammar! {
    type Input = [u8];
    token Data = br"[^\x00\r\n\xff]+";
    token End = b"\xff";
    Frames -> Frame+;
    Frame -> b"\0" Data End | Data b"\r\n";
}"#;

#[test]
fn an_argument_has_the_escapes_of_a_byte_string() {
    let input = r#"\0é \\\"\xFE\xffa\r\n"#;
    let texts = column(&json("tree", FRAMES, &[input])["tree"], "text");
    assert_eq!(texts, [r#"\xc3\xa9 \\"\xfe"#, r"\xff", "a"]);
    let tree = run("tree", FRAMES, &[input]).stdout;
    assert!(tree.contains(r#"Data "é \\\"\xfe""#) && tree.contains(r#"End "\xff""#), "{tree}");
}

#[test]
fn a_stray_backslash_is_pointed_at() {
    for input in [r"ab\", r"ab\q", r"ab\xf", r"ab\xfg", r"ab\é"] {
        let error = run("tree", FRAMES, &[input]).stderr;
        assert!(error.contains("begins no escape") && error.contains("1:3"), "{error}");
    }
}

#[test]
fn standard_input_is_taken_as_it_is() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("frames.rs");
    std::fs::write(&file, FRAMES).unwrap();
    let tree =
        |input: &[u8]| rightmost(&["tree", file.to_str().unwrap(), "-", "-f", "json"], input);
    let texts = column(&tree(b"\xef\xbb\xbf\\n\r\n\0\xe9\xff").json()["tree"], "text");
    assert_eq!(texts, [r"\xef\xbb\xbf\\n", r"\xe9", r"\xff"]);

    let error = tree(b"a\r\n\xe9\xff").stderr;
    assert!(error.contains(r#"expected "\r\n", found `End`"#), "{error}");
    assert!(error.contains("2 | \\xe9\\xff\n  |     ^^^^\n"), "{error}");
}

#[test]
fn symbols_are_named_with_escapes() {
    let trace = json("trace", FRAMES, &["--symbols", r"\x00 Data \xff Data \r\n"]);
    assert_eq!(trace["accepted"], true);
}

#[test]
fn each_generated_line_is_an_accepted_argument() {
    let lines = run("generate", FRAMES, &["--count", "20"]).stdout;
    assert!(lines.lines().count() == 20 && lines.contains(r"\xff") && lines.contains(r"\r\n"));
    for line in lines.lines() {
        assert_eq!(run("tree", FRAMES, &["--", line]).status, 0, "{line}");
    }
}
