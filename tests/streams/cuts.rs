//! Cuts in every awkward place, with every feature of the lexer and the parser.

use rightmost::{ErrorKind, Parser, Span, grammar};

use crate::agree;

grammar! {
    struct Words;
    skip r"\s+", r"/\*([^*]|\*+[^*/])*\*+/";
    token Word: String = r"\p{L}+" => $text.to_owned();
    soft "let";

    Items: Vec<String> -> Item*;
    Item: String -> Word
                  | ("<" | "<<" | "<<=" | "/" | "...") => format!("{:?}", $span)
                  | "(" "let" Items ")" => $3.concat()
                  | "[" Items "]" => $2.first().ok_or("the brackets are empty")?.clone();
}

#[test]
fn inside_tokens_characters_line_ends_and_the_byte_order_mark() {
    let words = agree!(Words.parser(), "\u{feff}é中 let <<=<< </* ** */ (let x)\r\n/ ...").unwrap();
    assert_eq!((words.len(), words[0].as_str()), (8, "é中"));
    for text in
        ["", "\u{feff}", "\u{feff}\u{feff}", "a\r\n\r\n é)", "..", ".. .", "/* a", "a §§ b", "(le"]
    {
        agree!(Words.parser(), text).ok();
    }
}

#[test]
fn an_error_may_start_in_text_that_is_long_gone() {
    let filler = "é word\r\n".repeat(200);
    let text = format!("{filler}  [{}]", "/* gone */\n".repeat(200));
    let (message, kind, span, ..) = agree!(Words.parser(), &text).unwrap_err();
    assert_eq!(message, "the brackets are empty at line 201, column 3");
    assert_eq!((kind, span), (ErrorKind::Action, Span::new(filler.len() + 2, text.len())));

    agree!(Words.parser(), &format!("{filler}(let {filler}")).unwrap_err();
    agree!(Words.parser(), &format!("{filler}{}", "§".repeat(300))).unwrap_err();
}

#[test]
fn while_a_fork_is_open() {
    grammar! {
        #![fork]
        #![allow(ambiguous_fork)]
        token Name: String = r"[a-z]+" => $text.to_owned();
        Items: Vec<String> -> (Item ";")*;
        Item: String -> "(" Name ++ "," ")" "=>" => format!("parameters {}", $2.concat())
                      | "(" Value ++ "," ")" => format!("tuple {}", $2.concat())
                      | Item "+" Item => $1 + &$3;
        Value: String -> Name;
    }
    let names = ["name"; 150].join(",\n");
    let items = agree!(Grammar.parser(), &format!("({names}); ({names}) =>;")).unwrap();
    assert_eq!(items, ["tuple ", "parameters "].map(|kind| kind.to_owned() + &"name".repeat(150)));

    let ambiguous = format!("({names}); (a) + ({names}) + (c);");
    assert_eq!(agree!(Grammar.parser(), &ambiguous).unwrap_err().1, ErrorKind::Ambiguous);
    agree!(Grammar.parser(), &format!("({names} x")).unwrap_err();
}

#[test]
fn with_modes_layout_and_inserted_tokens() {
    grammar! {
        layout Newline, Indent, Dedent except "(" ")";
        skip r"[ \t]+", r"#[^\n]*";
        token Name = r"[a-z]+";
        #[push(Quoted)] token "\"";
        #[pop] token "}";
        insert ";" after "stop";
        mode Quoted {
            token Text = r#"[^"$]+"#;
            #[push(main)] token "${";
            #[pop] token "\"";
        }

        Block: Vec<rightmost::Span> -> Statement+;
        Statement: rightmost::Span
            -> (Expr | "stop" ";") Newline => $span
             | "if" Expr ":" Newline Indent Block Dedent => $span;
        Expr -> Name | "(" Expr* ")" | "\"" (Text | "${" Expr "}")* "\"";
    }
    let block =
        "if a:\r\n    (b\n c)  # one\n\n    if \"x${ \"y\" }\":\n\tstop\n".replace('\t', "      ");
    assert_eq!(agree!(Grammar.parser(), &block.repeat(10)).unwrap().len(), 10);
    for end in 0..block.len() {
        agree!(Grammar.parser(), &block[..end]).ok();
    }
    let open = format!("{block}\"{}", "text ${a}\n".repeat(100));
    let message = agree!(Grammar.parser(), &open).unwrap_err().0;
    assert!(message.contains("begins at line 7, column 1"), "{message}");
    agree!(Grammar.parser(), &format!("{}  a\n", block.repeat(5))).unwrap_err();
}

#[test]
fn with_guards_that_see_each_action_before_them() {
    grammar! {
        #[derive(Default)]
        struct C { types: Vec<String> }
        token Name: String = r"[a-z]+" => $text.to_owned();
        token Type = Name if self.types.iter().any(|it| it == $text);

        Block: Vec<bool> -> Statement*;
        Statement: bool -> "typedef" Name ";" => { self.types.push($2); false }
                         | Type "*" Name ";" => true
                         | Name "*" Name ";" => false;
    }
    let declares = agree!(Parser::owning(C::default()), "tt*x;typedef tt;tt*x;t*x;").unwrap();
    assert_eq!(declares, [false, false, true, false]);
}

#[test]
fn with_scanners() {
    fn raw_string(text: &str) -> Option<usize> {
        let hashes = text[1..].find('"')?;
        let close = format!("\"{}", "#".repeat(hashes));
        Some(text[hashes + 2..].find(&close)? + 2 * hashes + 3)
    }
    /// It cannot tell the end of the text from the end of its token.
    fn all_digits(text: &str) -> Option<usize> {
        Some(text.bytes().take_while(u8::is_ascii_digit).count())
    }
    fn ever_longer(count: &mut usize, text: &str) -> Option<usize> {
        *count += 1;
        Some(*count).filter(|&length| length <= text.len())
    }
    grammar! {
        type ScanState = usize;
        #[scan(raw_string)] token Raw = r##"r#*""##;
        #[scan(all_digits)] token Number = r"[0-9]";
        #[scan_with(ever_longer)] token Ruler = "~";
        Items: Vec<usize> -> Item*;
        Item: usize -> (Raw | Number | Ruler) => $span.len();
    }
    let lengths = agree!(Grammar.parser(), r###"r##"a"#b"## 1234 ~~~~~~ r"" 56"###).unwrap();
    assert_eq!(lengths, [11, 4, 1, 2, 3, 3, 2]);
    agree!(Grammar.parser(), r##"1 r#"open""##).unwrap_err();
    agree!(Grammar.parser(), "~~").unwrap_err();
}

#[test]
fn in_bytes() {
    grammar! {
        type Input = [u8];
        token Data: Vec<u8> = r"[\x80-\xff]+" => $text.to_vec();
        Lines: Vec<Vec<u8>> -> (Data b"\r\n")*;
    }
    let lines = agree!(Grammar.parser(), b"\xef\xbb\xbf\r\n\xff\xc3\r\n".as_slice()).unwrap();
    assert_eq!(lines, [&b"\xef\xbb\xbf"[..], b"\xff\xc3"]);
    for text in [&b"\xff\r\n\xfe\r"[..], b"\xff\r\n\r\n", b"\xff\x00\x01"] {
        agree!(Grammar.parser(), text).unwrap_err();
    }
}

#[test]
fn no_more_text_mends_a_token_that_the_lexer_has_supplied() {
    grammar! {
        layout Newline, Indent, Dedent;
        skip r" +";
        insert ";" after Name;
        token Name = r"[a-z]+";
        Lines -> (Name Name ";" Newline | ":" Newline Indent Lines Dedent)*;
    }
    for text in [" a", "a\na", ":\n  a a\n a"] {
        let (.., is_incomplete) = agree!(Grammar.parser(), text).unwrap_err();
        assert!(!is_incomplete, "{text:?}");
    }
}
