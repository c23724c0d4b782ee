//! The push parser.

use std::panic::{RefUnwindSafe, UnwindSafe};

use rightmost::{ErrorKind, Parser, PushParser, grammar};

grammar! {
    struct Digits<'a> { log: &'a mut Vec<u32> }
    type Token = char;
    type Error = &'static str;
    token Digit: u32 = digit @ '0'..='9' => digit.to_digit(10).unwrap();
    token "/" = '/';
    token "(" = '(';
    token ")" = ')';

    Quotient: u32 -> l:Quotient "/" r:Atom => {
                         self.log.push(l);
                         l.checked_div(r).ok_or("division by zero")?
                     }
                   | Atom;
    Atom: u32 -> Digit | "(" Quotient ")";
}

#[test]
fn a_refused_token_changes_nothing() {
    let mut log = Vec::new();
    let mut digits = Digits { log: &mut log };
    let mut parser = digits.parser().push();
    let refused: Vec<_> = ("8/2)?(/2".chars().filter_map(|token| parser.feed(token).err()))
        .map(|error| (error.span().start, error.expected().collect::<Vec<_>>()))
        .collect();
    assert_eq!(refused, [3; 3].map(|at| (at, vec![r#""/""#, "end of input"])));
    assert!(parser.can_finish());
    assert_eq!(parser.finish(), Ok(2));
    assert_eq!(log, [8, 4]);
}

#[test]
fn an_unfinished_input_is_incomplete() {
    let mut digits = Digits { log: &mut Vec::new() };
    let mut parser = digits.parser().push();
    parser.feed(('(', 10..11)).unwrap();
    assert!(!parser.can_finish());
    let error = parser.finish().unwrap_err();
    assert!(error.is_incomplete() && error.span().range() == (11..11));
}

#[test]
fn a_failed_action_or_the_depth_limit_ends_the_parse() {
    for (text, kind) in [("1/0/", ErrorKind::Action), ("((((", ErrorKind::TooDeep)] {
        let mut digits = Digits { log: &mut Vec::new() };
        let mut parser = digits.parser().max_depth(3).push();
        let error = text.chars().try_for_each(|token| parser.feed(token)).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(parser.expected().is_empty() && !parser.can_finish());
        for later in [parser.feed('1').unwrap_err(), parser.finish().unwrap_err()] {
            assert_eq!((later.kind(), later.span()), (kind, error.span()));
        }
    }
}

#[test]
fn parsers_sit_in_fields_and_cross_threads() {
    grammar! {
        struct Words;
        type Token = &'input str;
        token "." = ".";
        token Word: &'input str = word => word;

        pub Sentence: Vec<&'input str> -> Word* ".";
        pub Single: &'input str -> Word $end => $1;
    }
    struct Session<'input> {
        whole: Parser<Words>,
        single: PushParser<'input, Words, 1>,
    }

    let mut session = Session { whole: Words.parser(), single: Words.single_parser().push() };
    assert_eq!(session.whole.parse(["a", "b", "."]).unwrap(), ["a", "b"]);
    session.single.feed("c").unwrap();
    assert_eq!(std::thread::spawn(|| session.single.finish()).join().unwrap().unwrap(), "c");
}

#[test]
fn a_refused_token_takes_no_index() {
    grammar! {
        type Token = char;
        token "a" = 'a';
        token "b" = 'b';
        Pair: rightmost::Span -> "a" "b" => $span;
    }
    let mut parser = Grammar.parser().push();
    assert_eq!("aa?b".chars().filter(|&token| parser.feed(token).is_err()).count(), 2);
    assert_eq!(parser.finish().unwrap().range(), 0..2);
}

#[test]
fn parsers_and_errors_keep_their_auto_traits() {
    fn is_plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    grammar! {
        type Token = char;
        token "a" = 'a';
        Letters -> "a"+;
    }
    is_plain::<PushParser<'static, Grammar>>();
    is_plain::<rightmost::Error<u8>>();
    assert!(Grammar.parser().push().expected() == [r#""a""#]);
}

#[test]
fn a_parser_can_be_sent_although_its_errors_cannot() {
    grammar! {
        type Token = char;
        type Error = Box<dyn std::error::Error>;
        token "a" = 'a';
        Letters -> Letter+;
        Letter -> "a" => Err("no")?;
    }
    let mut parser = Grammar.parser().push();
    parser.feed('a').unwrap();
    let message = std::thread::spawn(|| parser.finish().unwrap_err().to_string());
    assert_eq!(message.join().unwrap(), "no at offset 0");
}
