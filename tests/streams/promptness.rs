//! An action runs, and an error is given, as soon as no further input could change that.

use rightmost::{ErrorKind, Parser, grammar};

/// A count, a colon and so many bytes.
fn counted(text: &[u8]) -> Option<usize> {
    let length = 2 + usize::from(text[0] - b'0');
    (length <= text.len()).then_some(length)
}

grammar! {
    #[derive(Default)]
    struct Server { answers: Vec<&'static str> }
    type Input = [u8];
    #[scan(counted)] token Counted = r"[0-9]:";

    Requests -> () | Requests Request;
    Request -> "ping" "\r\n" => self.answers.push("pong")
             | "<" => self.answers.push("less")
             | "<=" => self.answers.push("at most")
             | Counted => self.answers.push("counted")
             | "fail" "\r\n" => Err("no such luck")?;
}

/// The answers that are there after each chunk.
fn answers<const N: usize>(chunks: [&str; N]) -> [String; N] {
    let mut stream = Parser::owning(Server::default()).stream();
    chunks.map(|chunk| {
        stream.feed(chunk).unwrap();
        std::mem::take(&mut stream.grammar_mut().answers).join(", ")
    })
}

#[test]
fn a_token_that_nothing_could_lengthen_is_taken_at_once() {
    assert_eq!(answers(["ping\r", "\n", "ping\r\nping\r\npi"]), ["", "pong", "pong, pong"]);
    assert_eq!(answers(["3:ab", "c", "0:"]), ["", "counted", "counted"]);
}

#[test]
fn one_that_could_go_on_waits() {
    assert_eq!(answers(["<", "", "=", "<", "<"]), ["", "", "at most", "", "less"]);
}

#[test]
fn an_error_comes_at_once_and_stays() {
    for (request, kind) in [("fail\r\n", ErrorKind::Action), ("\r\n", ErrorKind::UnexpectedToken)] {
        let mut stream = Parser::owning(Server::default()).stream();
        let first = stream.feed(request).unwrap_err();
        assert_eq!(first.kind(), kind);
        for later in [stream.feed("ping\r\n").unwrap_err(), stream.finish().unwrap_err()] {
            assert_eq!((later.kind(), later.span()), (kind, first.span()));
        }
    }
}

#[test]
fn a_stream_that_owns_its_struct_can_move_to_another_thread() {
    let mut stream = Parser::owning(Server::default()).stream();
    stream.feed("pi").unwrap();
    let other = std::thread::spawn(move || stream.feed("ng\r\n").map(|()| stream));
    assert_eq!(other.join().unwrap().unwrap().grammar().answers, ["pong"]);
}
