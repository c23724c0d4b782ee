//! Inserted tokens.

use rightmost::{ErrorKind, grammar};

use crate::{names, repairs};

grammar! {
    struct Go;
    token Name = r"[a-z]+";
    skip r"\s+", r"/\*[^*]*\*/";
    insert ";" after Name, ")", ";";

    Calls: Vec<rightmost::Span> -> Call*;
    Call: rightmost::Span -> Name "(" (Name ",")* Name? ")" ";" => $span;
}

#[test]
fn after_a_token_that_ends_its_line() {
    assert_eq!(names(Go.tokens("f(\n a,\n b) /* \n */ g()")), "Name ( Name , Name ) ; Name ( ) ;");
    assert_eq!(Go.parse("f() \n\n g() ").unwrap(), [(0..3).into(), (7..10).into()]);
}

#[test]
fn never_two_at_one_place() {
    assert_eq!(names(Go.tokens("a\n\n;\n\n")), "Name ; ; ;");
}

#[test]
fn a_repair_does_not_delete_what_is_not_in_the_text() {
    assert_eq!(repairs(Go.parser().check("f(a\n)\ng()\n")), [r#"insert ",""#]);
}

grammar! {
    struct Script;
    token Name = r"[a-z]+";
    token Regex = r"/[^/\n]+/";
    soft Regex, "let";
    insert Semicolon before $newline, "}", $end, "return" $newline, $newline "++";
    #[push(Template)] token "`";
    #[push(main)] token "{";
    #[pop] token "}";
    mode Template {
        token Text = r"[^`$]+";
        #[push(main)] token "${";
        #[pop] token "`";
    }
    precedence "=>";
    left "/";

    Program: usize -> Statement* => $1.len();
    Statement -> Expr End | "let" "[" Name "]" End | "return" Expr? End | "{" Statement* "}"
               | "for" "(" Expr ";" Expr ")" Statement | error End;
    End -> ";" | Semicolon;
    Expr -> #[fork(")", ",")] Name | Name "++" | "++" Name | Regex | Expr "/" Expr
          | "[" Expr ++ "," "]" | "!" "(" Expr ++ "," ")" | "!" "(" Name ++ "," ")" "=>" Expr
          | "`" (Text | "${" Expr "}")* "`";
}

#[test]
fn before_a_token_that_is_refused() {
    for (text, statements) in [
        ("a \n / b / c", 1),
        ("a \n b", 2),
        ("{ a } b", 2),
        ("a \n let [b]", 2),
        ("return a \n return \n a", 3),
        ("a \n ++ b \n c++", 3),
        ("a / \n ++ b", 1),
        ("`a ${ b \n } \n c` \n d", 2),
        ("!(a, b) \n => /c/ \n !(d, e) \n f", 3),
    ] {
        assert_eq!(Script.parse(text).ok(), Some(statements), "{text:?}");
        assert!(Script.parser().check(text).is_empty(), "{text:?}");
    }
    for text in ["a b", "for (a \n b) c", "a / \n }"] {
        assert!(Script.parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn error_rules_go_on_at_an_inserted_token() {
    let recovered = Script.parser().recover("a b c \n d \n e / \n ] \n f");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(5), 2));
}

#[test]
fn a_message_says_that_a_token_was_inserted() {
    for (text, is_incomplete) in [("f(a", true), ("f(a ", true), ("f(a\n", false)] {
        let error = Go.parse(text).unwrap_err();
        assert!(error.message().to_string().ends_with(r#"found an inserted ";""#), "{error}");
        assert_eq!(error.is_incomplete(), is_incomplete, "{text:?}");
    }
    assert_eq!(repairs(Go.parser().check("f\n(a)\ng()\n")), [r#"move "(" to the line before"#]);
}

#[test]
fn what_may_follow_a_prefix_counts_on_insertions() {
    assert_eq!(Go.parser().expected("f ").unwrap(), [r#""(""#]);
    assert_eq!(Go.parser().expected("f()").unwrap(), [r#"";""#, "end of input"]);
    assert_eq!(Go.parser().expected("f()\n").unwrap(), ["Name", "end of input"]);
    for prefix in ["a ", "a \n", "{ a ", "return ", "return \n", "a / ", "a / \n", "for (a \n"] {
        let expected = Script.parser().expected(prefix).unwrap();
        for word in ["for", "/", "}", ";", "[", "++", "{"] {
            let text = format!("{prefix}{word}");
            let fits = Script
                .parse(&text)
                .err()
                .is_none_or(|error| error.kind() == ErrorKind::UnexpectedEnd);
            assert_eq!(expected.contains(&&*format!("{word:?}")), fits, "{text:?}");
        }
    }
}

grammar! {
    struct Restricted;
    token Name = r"[a-z]";
    skip r"\s+", r"/\*[^*]*\*/";
    newline "\r", "\u{2028}";
    insert Break before "return" $newline;
    insert Stop before $newline, $end;

    Program -> (Statement (";" | Stop))*;
    Statement -> Path | "return" (Path | Break)?;
    Path -> Name | Path "." (Name | "return");
}

#[test]
fn a_second_token_may_follow_that_for_the_line_end_after_a_token() {
    for (text, tokens) in [
        ("return \n a;", "return Break Stop Name ;"),
        ("return \n ;", "return Break ;"),
        ("a.return \n .b;", "Name . return . Name ;"),
    ] {
        assert_eq!(names(Restricted.tokens(text)), tokens);
        assert!(Restricted.parse(text).is_ok() && Restricted.parser().check(text).is_empty());
    }
}

#[test]
fn lines_end_at_the_characters_that_are_listed() {
    for gap in ["\n", "\r", " \u{2028} ", "/* \u{2028} */"] {
        assert!(Restricted.parse(&format!("a{gap}b")).is_ok(), "{gap:?}");
    }
    for gap in [" ", "\x0c", "\u{2029}", "/* \u{2027} */"] {
        assert!(Restricted.parse(&format!("a{gap}b")).is_err(), "{gap:?}");
    }
}

#[test]
fn a_repair_prefers_a_token_that_can_be_typed() {
    assert_eq!(repairs(Restricted.parser().check("a b")), [r#"insert ";""#]);
}
