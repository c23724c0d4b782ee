//! `parse_reader`.

use std::io::{self, Read};

use rightmost::{ErrorKind, Span, grammar};

grammar! {
    token Word: String = r"\p{L}+" => $text.to_owned();
    Words: Vec<String> -> Word*;
}

/// A reader that gives these results, one for each call.
struct Script<const N: usize>(std::array::IntoIter<io::Result<&'static [u8]>, N>);

fn script<const N: usize>(reads: [io::Result<&'static [u8]>; N]) -> Script<N> {
    Script(reads.into_iter())
}

impl<const N: usize> Read for Script<N> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

#[test]
fn reads_to_the_end() {
    let text = "été ".repeat(50_000);
    assert_eq!(Grammar.parser().parse_reader(text.as_bytes()).unwrap(), vec!["été"; 50_000]);
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let reader = script([Ok(b"a\xc3"), Err(io::ErrorKind::Interrupted.into()), Ok(b"\xa9 b")]);
    assert_eq!(Grammar.parser().parse_reader(reader).unwrap(), ["aé", "b"]);
}

#[test]
fn the_readers_error_comes_back_typed() {
    let reader = script([Ok(b"a\nbc"), Err(io::Error::new(io::ErrorKind::TimedOut, "too slow"))]);
    let error = Grammar.parser().parse_reader(reader).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Io, Span::new(4, 4)));
    assert_eq!(error.io_error().map(io::Error::kind), Some(io::ErrorKind::TimedOut));
    assert_eq!(error.to_string(), "the input cannot be read (too slow) at line 2, column 3");
}

#[test]
fn invalid_utf8_is_an_error_at_its_offset() {
    let error = Grammar.parser().parse_reader(&b"a\n\xc3\xa9b\xe4 c"[..]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::InvalidUtf8, Span::new(5, 6)));
    assert_eq!(error.to_string(), r#"invalid UTF-8 "\xe4" at line 2, column 3"#);
    assert!(!error.is_incomplete());

    let cut = Grammar.parser().parse_reader(&b"a\xe4\xb8"[..]).unwrap_err();
    assert_eq!((cut.kind(), cut.span()), (ErrorKind::InvalidUtf8, Span::new(1, 3)));
    assert!(cut.is_incomplete());
}
