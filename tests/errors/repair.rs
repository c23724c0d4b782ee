//! Automatic repair, as its user sees it.

use rightmost::{Edit, ErrorKind, Span, grammar};

grammar! {
    struct Config;

    #[label = "a name"]
    token Name = r"[a-z]+";
    token Number: u8 = r"[0-9]+" => $text.parse()?;
    skip r"\s+";
    #[scan(comment)]
    skip "/*";
    soft "let", ">>";

    pub File -> Entry*;
    Entry -> "let" Name ":" Type "=" Value ";" | "{" Entry* "}";
    pub Type -> Name | Name "<" Type ">";
    Value -> Value ">>" Atom | Atom;
    Atom -> Name | Number | "(" Value ")";
}

fn comment(rest: &str) -> Option<usize> {
    Some(rest.find("*/")? + 2)
}

fn advice(text: &str) -> Vec<String> {
    let errors = Config.parser().check(text);
    errors.iter().map(|error| error.repair().map_or("none".into(), ToString::to_string)).collect()
}

#[test]
fn no_action_runs() {
    assert!(Config.parse("let a: b = 999;").is_err());
    assert!(advice("let a: b = 999;").is_empty());
}

#[test]
fn each_error_has_its_advice() {
    assert_eq!(advice("let a: b = (1; let a b = 1;"), [r#"insert ")""#, r#"insert ":""#]);
    assert_eq!(
        advice("let a: b = 1 #; let a = b = 1;"),
        [r##"delete "#""##, r#"replace "=" with ":""#]
    );
    assert_eq!(advice("{ let a: b = (1"), [r#"insert ")" ";" "}""#]);
    assert_eq!(advice("let a b 1;"), [r#"insert ":", then insert "=" before "1""#]);
    assert_eq!(advice("# # # # # # #"), [r##"delete "#" and the 6 tokens after it"##]);
}

#[test]
fn edits_have_their_places() {
    let errors = Config.parser().check("let a  = b = 1;");
    let edits =
        [Edit::Insert { token: r#"":""#, offset: 5 }, Edit::Delete { span: Span::new(7, 8) }];
    assert_eq!(errors[0].repair().unwrap().edits(), edits);
}

#[test]
fn of_equally_cheap_repairs_that_which_goes_furthest_is_taken() {
    let filler = "let a: b = 1; ".repeat(100);
    assert_eq!(advice(&format!("{{ # {filler} }}")), [r##"delete "#""##]);
    assert_eq!(advice(&format!("{{ let a: b = 1 {filler} }}")), [r#"insert ";""#]);
    grammar! {
        Start -> "a" "x"* "y" | "b" "x"* "z";
    }
    for (last, first) in [("y", r#"insert "a""#), ("z", r#"insert "b""#)] {
        let errors = Grammar.parser().check(&("x ".repeat(500) + last));
        assert_eq!((errors.len(), &*errors[0].repair().unwrap().to_string()), (1, first));
    }
}

#[test]
fn a_repair_may_reach_back_to_the_mistake() {
    grammar! {
        Block -> ("x" "=" "x" | "if" "x" "=" "x" "then" Block "end")*;
    }
    let errors = Grammar.parser().check("x = x then x = x x = x end");
    assert_eq!((errors.len(), errors[0].span().start), (1, 6));
    assert_eq!(errors[0].repair().unwrap().to_string(), r#"insert "if" before "x""#);
    assert_eq!(errors[0].repair().unwrap().edits(), [Edit::Insert { token: r#""if""#, offset: 0 }]);
}

#[test]
fn soft_tokens_follow_the_repaired_stack() {
    assert_eq!(advice("let a: b = 1 let let: c = let;"), [r#"insert ";""#]);
    assert_eq!(advice("let a: b<c<>> = 1 >> 2;"), ["insert a name"]);
}

#[test]
fn a_token_that_never_ends_is_one_error() {
    let errors = Config.parser().check("let a: b = 1; /* } /* }");
    assert_eq!(errors.len(), 1);
    assert!(errors[0].kind() == ErrorKind::Lexical && errors[0].is_incomplete());
}

#[test]
fn another_entry_point() {
    let errors = Config.type_parser().check("a<b");
    assert_eq!(errors[0].repair().unwrap().to_string(), r#"insert ">""#);
}

#[test]
fn past_the_budget_input_is_skipped_and_later_errors_are_still_found() {
    let text = format!("let a: b = ({} let a: b = 1; let a b = 1;", "# ".repeat(200));
    assert_eq!(advice(&text), ["none", r#"insert ":""#]);
}

#[test]
fn the_depth_limit_ends_the_check() {
    let errors = Config.parser().max_depth(10).check(&format!("# {}", "{".repeat(20)));
    assert_eq!(errors.last().unwrap().kind(), ErrorKind::TooDeep);
}

#[test]
fn the_tokens_of_a_lexer() {
    grammar! {
        type Token = char;
        token "x" = 'x';
        token "," = ',';
        List -> "x" ++ ",";
    }
    let items = "x,x!,x,xx,x,x?,x".char_indices();
    let items =
        items.map(|(at, it)| (if it == '!' { Err("bang") } else { Ok(it) }, 2 * at..2 * at + 1));
    let errors = Grammar.parser().check(items);
    let shown: Vec<_> = errors.iter().map(|it| format!("{it}: {}", it.repair().unwrap())).collect();
    assert_eq!(
        shown,
        [
            r#"invalid token ("bang") at offset 6: delete invalid input"#,
            r#"expected "," or end of input, found "x" at offset 16: insert ",""#,
            r#"expected "," or end of input, found another token at offset 26: delete invalid input"#,
        ]
    );
    assert_eq!(errors[1].repair().unwrap().edits(), [Edit::Insert { token: r#"",""#, offset: 15 }]);
}

#[test]
fn a_quote_is_inserted_only_if_the_text_closes_it() {
    grammar! {
        struct Prose;
        #[push(Quoted)] token "'";
        mode Quoted { token Letter = r"[^']"; #[pop] token "'"; }
        Line -> ("x" "=" ("x" | "'" Letter* "'") ";")*;
    }
    let repair = |text| {
        Vec::from_iter(Prose.parser().check(text).iter().map(|it| it.repair().unwrap().to_string()))
    };
    assert_eq!(repair("x = ; ; words'; x = x;"), [r#"insert "'""#]);
    assert_eq!(repair("x = ] [ ]; x = x;"), [r#"replace "]" "[" "]" with "x""#]);
    // Three letters would fit after a quote, which is the cheaper edit.
    assert_eq!(repair("x = ] [ x; x = x; x = x;"), [r#"delete "]" "[""#]);
}

#[test]
fn a_bracket_is_not_opened_for_a_list_too_long_to_show_that_it_stays_open() {
    grammar! {
        struct Table;
        Entries -> "[" Items "]";
        Items -> (Item ",")*;
        Item -> "x" | "x" "[" Items "]";
    }
    let text = format!("[x {}]", "x, ".repeat(20_000));
    let errors = Table.parser().check(&text);
    assert!(
        matches!(&errors[..], [error] if error.repair().unwrap().to_string() == r#"insert ",""#)
    );
}
