//! Patterns at the edges, and text that matches none.

use rightmost::grammar;

use crate::complaint;

#[test]
fn classes_reach_every_character() {
    grammar! {
        skip;
        token Control = r"[\0-\x1f]";
        token Astral = r"[\u{10000}-\u{10ffff}]+";
        token Other = r"[^\0-\x1f\u{10000}-\u{10ffff}]+";

        Text: Vec<String> -> Piece*;
        Piece: String -> Control => "control".into()
                       | Astral => format!("astral {}", $1.chars().count())
                       | Other => format!("other {}", $1.chars().count());
    }
    let pieces =
        Grammar.parse("\0\u{1f} \u{7f}\u{80}\u{d7ff}\u{e000}\u{ffff}😀\u{10ffff}a").unwrap();
    assert_eq!(pieces, ["control", "control", "other 6", "astral 2", "other 1"]);
}

#[test]
fn a_pattern_folds_unicode_case_and_a_literal_only_ascii() {
    grammar! {
        #![ignore_case]
        token Street = r"(?i)straße|été";
        S -> Street | "kö";
    }
    for text in ["STRAẞE", "ÉtÉ", "Kö"] {
        assert!(Grammar.parse(text).is_ok(), "{text}");
    }
    for text in ["KÖ", "\u{212a}ö"] {
        assert!(Grammar.parse(text).is_err(), "{text}");
    }
}

#[test]
fn a_counted_pattern_stands_beside_an_open_one() {
    grammar! {
        token Hash = r"[0-9a-f]{32}";
        token Address = r"\w+@\w+";
        Text: Vec<&'input str> -> (Hash | Address)*;
    }
    let hash = "0123456789abcdef".repeat(2);
    let address = format!("{hash}@höst");
    let text = format!("{hash}{hash}{hash}{hash} {address}");
    assert_eq!(Grammar.parse(&text).unwrap(), [&hash, &hash, &hash, &hash, &address]);
    assert!(Grammar.parse(&hash[1..]).is_err());
}

#[test]
fn the_longest_match_is_found_behind_a_dead_end() {
    grammar! {
        token Number = r"[0-9]+(\.[0-9]+)?";
        Text: Vec<&'input str> -> (Number | "." | "...")*;
    }
    assert_eq!(Grammar.parse("1..2.5...3.").unwrap(), ["1", ".", ".", "2.5", "...", "3", "."]);
}

#[test]
fn unreadable_text_is_shown_whole() {
    grammar! {
        token Text = r#""[^"\n]*""#;
        S -> (Text | "true")*;
    }
    for (text, found, is_incomplete) in [
        ("true §§ true", "§§", false),
        ("trap true", "trap", false),
        ("\"open\ntrue", "\"open", false),
        ("true \"open", "\"open", true),
    ] {
        assert_eq!(complaint(text, Grammar.parse(text)).0, found);
        assert_eq!(Grammar.parse(text).unwrap_err().is_incomplete(), is_incomplete, "{text}");
    }
}

#[test]
fn a_literal_may_have_other_spellings() {
    grammar! {
        token "[" = r"\[|<:";
        Opening: Vec<&'input str> -> "["+ "]" => $1;
    }
    assert_eq!(Grammar.parse("[ <: ]").unwrap(), ["[", "<:"]);
    assert_eq!(Grammar.parser().expected("<:").unwrap(), [r#""[""#, r#""]""#]);
}

#[test]
fn a_message_says_why_a_token_is_unfinished() {
    grammar! {
        skip " ", r"/\*[^*]*\*/";
        #[label = "a line end"]
        token Newline = r"\r?\n";
        token Text = r"'([a-z]|\\n)*'|\x27{3}[^']*\x27{3}";
        Line -> Text ("/" Text)* Newline;
    }
    for (text, found) in [
        ("'ab\n", r#"Text, found "'ab", which its line leaves unfinished"#),
        ("'ab\r\n", r#"Text, found "'ab", which its line leaves unfinished"#),
        (r"'a\q'", r#"Text, found "'a\\", which cannot go on with "q""#),
        ("'a😀b'", r#"Text, found "'a", which cannot go on with "😀""#),
        ("/* a\n", r#"Text, found "/" inside a token that never ends"#),
        ("'''a\nb", r#""/" or a line end, found "'a" inside a token that never ends"#),
        ("'a' / § 'b", r#"Text, found "§""#),
        ("'a' /\r\n", "Text, found a line end"),
    ] {
        let error = Grammar.parse(text).unwrap_err();
        assert_eq!(error.message().to_string(), format!("expected {found}"));
        assert_eq!(Grammar.parser().check(text)[0].to_string(), error.to_string());

        let mut stream = Grammar.parser().stream();
        let fed = text.split_inclusive(|_| true).try_for_each(|piece| stream.feed(piece));
        assert_eq!(fed.and_then(|()| stream.finish()).unwrap_err().to_string(), error.to_string());
    }
}
