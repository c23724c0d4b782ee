//! Grammars that read bytes, in every method.

use fastrand::Rng;
use regex::bytes::RegexBuilder;
use rightmost::{Error, ErrorKind, Location, NodeKind, Reporter, Span, grammar};

use crate::repairs;

/// A number of bytes in one digit, a colon, and those bytes.
fn counted(rest: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
    let rest = rest.as_ref();
    Some(2 + usize::from(rest[0] - b'0')).filter(|&length| length <= rest.len())
}

/// One language with every feature of the lexer, for either input.
macro_rules! language {
    ($name:ident, $input:ty) => {
        grammar! {
            struct $name;
            type Input = $input;
            layout Newline, Indent, Dedent except "(" ")";
            skip r" +", r"#[^\n]*";
            token Name = r"[a-z]+";
            token Short = Name if $text.len() == 1;
            token Number: u8 = r"[0-9]+" => str::from_utf8($text.as_ref())?.parse()?;
            #[scan(counted)] token Counted = r"[0-9]:";
            #[push(Quoted)] token "'";
            #[pop] token "}";
            soft "get";
            insert ";" after "stop";
            mode Quoted {
                token Text = r"[^'{]+";
                #[push(main)] token "{";
                #[pop] token "'";
            }

            Block: Vec<Span> -> Statement*;
            Statement: Span
                -> Short "=" Expr Newline => $span
                 | "get" Expr "=" Newline Indent Block Dedent => $span
                 | "stop" ";" Newline => $span
                 | error Newline => $span;
            Expr -> #[fork] Name | Number | Counted | "'" (Text | "{" Expr "}")* "'"
                  | "(" Expr ++ "," ")" | "(" Name ++ "," ")" "=" Expr;
        }
    };
}

language!(OfText, str);
language!(OfBytes, [u8]);

/// All that a parser makes of an input, except for what it quotes.
macro_rules! outcomes {
    ($grammar:ident, $input:expr) => {{
        let gist = |error: &Error| {
            let edits = error.repair().map(|repair| repair.edits().len());
            let expected = Vec::from_iter(error.expected());
            (error.kind(), error.span(), error.location(), error.is_incomplete(), expected, edits)
        };
        let gists = |errors: Vec<Error>| Vec::from_iter(errors.iter().map(gist));
        let parser = || $grammar.parser();
        let (recovered, tree) = (parser().recover($input), parser().tree($input));
        let tokens = $grammar.tokens($input).with_skipped().map(|it| (it.name(), it.span()));
        let nodes = tree.value.as_ref().unwrap().root().descendants();
        (
            parser().parse($input).map_err(|error| gist(&error)),
            parser().expected($input).map_err(|error| gist(&error)),
            (recovered.value, gists(recovered.errors)),
            gists(parser().check($input)),
            Vec::from_iter(nodes.map(|node| (node.kind(), node.name().to_owned(), node.span()))),
            Vec::from_iter(tokens),
        )
    }};
}

/// No pattern names `~` or a byte beyond ASCII, so they must be read alike.
#[test]
fn every_method_does_with_bytes_what_it_does_with_text() {
    let sound = "a = 'x~{ '~' }~' #~\nget (ab, cd) = 3:~\n~ =\n  b = (25,\r\n get)\n  stop\n";
    let (mut rng, mut accepted) = (Rng::with_seed(1), 0);
    for edits in (0..3).cycle().take(300) {
        let mut text = sound.to_owned();
        for _ in 0..edits {
            let (at, piece) = (rng.usize(..text.len()), rng.usize(..sound.len()));
            text.replace_range(at..at + rng.usize(..2), &sound[piece..piece + rng.usize(..2)]);
        }
        let bytes =
            Vec::from_iter(text.bytes().map(|it| if it == b'~' { rng.u8(0x80..) } else { it }));
        let expected = outcomes!(OfText, &text);
        assert_eq!(outcomes!(OfBytes, &bytes), expected, "{}", bytes.escape_ascii());
        accepted += usize::from(expected.0.is_ok());
    }
    assert!((100..250).contains(&accepted), "{accepted}");
}

/// Patterns that overlap, on single bytes and on characters in UTF-8.
const PATTERNS: [(&str, &str); 5] = [
    ("Greek", r"(?u:\p{Greek})+"),
    ("Word", r"\w+é?"),
    ("Frame", r"\xff[^\xff]*\xff\xff"),
    ("High", r"[\x80-\xfe]{2}"),
    ("Any", r"."),
];

grammar! {
    struct Soup;
    type Input = [u8];
    token Greek = r"(?u:\p{Greek})+";
    token Word = r"\w+é?";
    token Frame = br"\xff[^\xff]*\xff\xff";
    token High = r"[\x80-\xfe]{2}";
    token Any = r".";
    Tokens -> (Greek | Word | Frame | High | Any)*;
}

#[test]
fn tokens_are_the_longest_matches_of_the_regex_crate() {
    let whole = |source| RegexBuilder::new(&format!("^(?:{source})$")).unicode(false).build();
    let patterns = PATTERNS.map(|(name, source)| (name, whole(source).unwrap()));
    let pieces: Vec<_> = b"a|_| |\0|\xff|\xff\xff|\xce|\xbb|\xce\xbb|\xc3\xa9|\xef\xbb\xbf"
        .split(|&byte| byte == b'|')
        .collect();
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let bytes = Vec::from_iter((0..8).flat_map(|_| *rng.choice(&pieces).unwrap()).copied());
        let mut start = 0;
        for token in Soup.tokens(&bytes) {
            let longest = (start..=bytes.len()).rev().find_map(|end| {
                let (name, _) = patterns.iter().find(|it| it.1.is_match(&bytes[start..end]))?;
                Some((*name, Span::new(start, end)))
            });
            assert_eq!(Some((token.name(), token.span())), longest, "{}", bytes.escape_ascii());
            start = token.span().end;
        }
        assert_eq!(start, bytes.len());
    }
}

grammar! {
    struct Records;
    type Input = [u8];
    token Field = br"[^\x00\x01\n\xff]+";

    Records: Vec<(&'input [u8], Vec<&'input [u8]>)> -> (Mark Field ++ b"\0" b"\xff" "\n")* =>
        $1.into_iter().collect();
    Mark: &'input [u8] -> b"\xff\xfe" | b"\0\0";
}

#[test]
fn values_keep_their_bytes_and_nothing_is_skipped() {
    let records = Records.parse(b"\xff\xfe caf\xe9\0\t\xff\n").unwrap();
    assert_eq!(records, [(&b"\xff\xfe"[..], vec![&b" caf\xe9"[..], b"\t"])]);
    for start in [&b" "[..], b"\xef\xbb\xbf"] {
        let error = Records.parse(&[start, b"\0\0a\xff\n"].concat()).unwrap_err();
        assert_eq!(error.span(), Span::new(0, start.len()));
    }
}

#[test]
fn a_message_has_escapes_and_its_column_counts_bytes() {
    let error = Records.parse(b"\0\0a\xff\n\0\0\xc3\xa9\xe9\xff\xc3\xa9\xc3\x1b").unwrap_err();
    assert_eq!(error.to_string(), r#"expected "\n", found "é\xc3\x1b" at line 2, column 7"#);
    assert_eq!(error.location(), Some(Location { line: 2, column: 7 }));

    let error = Records.parse(b"\0\0\xe9\x01").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexical, Span::new(3, 4)));
    assert!(error.to_string().contains(r#""\x01""#), "{error}");
}

#[test]
fn a_report_marks_the_escapes_of_its_bytes() {
    let input = b"\0\0a\xff\n\0\0\xe9\xff\x80\x81\n";
    let errors = Records.parser().check(input);
    let report = Reporter::for_bytes("records", input).render(&errors[0]);
    let expected = r#"
error: expected "\n", found "\x80\x81"
 --> records:2:5
  |
2 | \x00\x00\xe9\xff\x80\x81
  |                 ^^^^^^^^ help: delete "\x80\x81""#;
    assert_eq!(report, expected.trim_start());
}

#[test]
fn a_repair_names_and_inserts_bytes() {
    let input = b"\0\0\xe9\n";
    assert_eq!(repairs(Records.parser().check(input)), [r#"insert "\xff""#]);
    let tree = Records.parser().tree(input).value.unwrap();
    let inserted = tree.root().leaves().find(|leaf| leaf.kind() == NodeKind::Inserted).unwrap();
    assert_eq!((inserted.name(), inserted.span()), (r#""\xff""#, Span::new(3, 3)));
}
