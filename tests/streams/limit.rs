//! The limit on what a stream holds back.

use rightmost::{ErrorKind, Span, grammar};

use crate::streamed;

grammar! {
    #![fork]
    token Name = r"[a-z]+";
    Items: usize -> () => 0 | Items Item => $1 + 1;
    Item -> Name | "(" Name* ")" | "(" Other* ")" "!";
    Other -> Name;
}

#[test]
fn a_long_input_of_short_tokens_is_within_it() {
    let text = "a few words ".repeat(10_000);
    assert_eq!(streamed!(Grammar.parser().max_buffer(8), [text]).unwrap(), 30_000);
}

#[test]
fn a_token_may_be_as_long_as_the_limit_wherever_it_is_cut() {
    for size in [1, 7, 1000] {
        let parse = |length| {
            let text = format!("a\n {} b", "x".repeat(length));
            streamed!(Grammar.parser().max_buffer(100), text.as_bytes().chunks(size))
        };
        assert_eq!(parse(100).unwrap(), 3);
        let error = parse(101).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooLong, Span::new(3, 104)));
        assert_eq!(
            error.to_string(),
            "the limit of 100 bytes is passed by the token or open fork that begins at line 2, column 2"
        );
    }
}

#[test]
fn text_that_is_no_token_is_the_error_whatever_ends_the_stream() {
    for text in [&b"a ?\xff"[..], &[b"a ", &[b'?'; 500][..]].concat()] {
        for size in [1, 1000] {
            let error = streamed!(Grammar.parser().max_buffer(100), text.chunks(size)).unwrap_err();
            assert_eq!((error.kind(), error.span().start), (ErrorKind::Lexical, 2));
        }
    }
}

#[test]
fn the_tokens_of_an_open_fork_count() {
    let text = format!("({})", "a ".repeat(100));
    assert_eq!(streamed!(Grammar.parser().max_buffer(300), [&text]).unwrap(), 1);
    let error = streamed!(Grammar.parser().max_buffer(100), [&text]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLong);
}
