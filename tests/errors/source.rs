//! What lies behind an error: that of an action, or of the user's lexer.

use std::error::Error;
use std::num::ParseIntError;
use std::rc::Rc;
use std::{fmt, io};

use rightmost::{ErrorKind, KeepError, grammar};

/// An error with a source of its own, and something that may borrow.
#[derive(Clone, Debug)]
struct Octet<T>(T, ParseIntError);

impl<T: fmt::Debug> fmt::Display for Octet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bad octet {:?}", self.0)
    }
}

impl<T: fmt::Debug> Error for Octet<T> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.1)
    }
}

/// The error of a grammar that fails with this type, made from a token's text and an `Octet`.
macro_rules! failing_with {
    ($ty:ty, |$text:ident, $cause:ident| $error:expr) => {{
        grammar! {
            type Error = $ty;
            token Digits = r"[0-9]+";
            Byte: u8 -> $text:Digits => $text.parse().map_err(|$cause| -> $ty { $error })?;
        }
        Grammar.parse("999").unwrap_err()
    }};
}

#[test]
fn an_error_or_a_pointer_to_one_is_the_source() {
    let errors: [&dyn Error; 2] = [
        &failing_with!(Octet<usize>, |text, cause| Octet(text.len(), cause)),
        &failing_with!(rightmost::BoxError, |text, cause| Octet(text.len(), cause).into()),
    ];
    for error in errors {
        let source = error.source().unwrap();
        assert!(source.is::<Octet<usize>>() && source.source().unwrap().is::<ParseIntError>());
    }
}

#[test]
fn an_error_that_stays_on_its_thread_gives_its_messages() {
    let errors: [&dyn Error; 4] = [
        &failing_with!(Box<dyn Error>, |text, cause| Octet(text.len(), cause).into()),
        &failing_with!(Box<dyn Error + Send>, |text, cause| Box::new(Octet(text.len(), cause))),
        &failing_with!(Rc<Octet<usize>>, |text, cause| Rc::new(Octet(text.len(), cause))),
        &failing_with!(Octet<usize>, |text, cause| Octet(text.len(), cause)).clone(),
    ];
    for error in errors {
        let chain = std::iter::successors(error.source(), |&error| error.source());
        let messages: Vec<_> = chain.map(ToString::to_string).collect();
        assert_eq!(messages, ["bad octet 3", "number too large to fit in target type"]);
    }
}

#[test]
fn an_error_may_borrow_and_its_lifetime_may_shrink() {
    fn shorten<'a>(
        error: rightmost::Error<Octet<&'static str>>,
    ) -> rightmost::Error<Octet<&'a str>> {
        error
    }
    let error = shorten(failing_with!(Octet<&'input str>, |text, cause| Octet(text, cause)));
    assert!(error.source().is_none());
    assert_eq!(error.into_action_error().unwrap().0, "999");
}

#[test]
fn other_types_and_syntax_errors_have_none() {
    assert!(failing_with!(String, |text, cause| format!("{text}: {cause}")).source().is_none());
    grammar! {
        Letter -> "a";
    }
    assert!(Grammar.parse("b").unwrap_err().source().is_none());
}

#[test]
fn a_lexers_error_comes_back_from_every_method_if_it_is_kept() {
    grammar! {
        type Token = char;
        type Error = u8;
        token "a" = 'a';
        Letters -> "a"+;
    }
    let items = || [(Ok('a'), 0..1), (Err(io::Error::other("disk gone")), 1..2)];
    let mut parser = Grammar.parser();
    let errors = [
        parser.parse(items().map(KeepError)).unwrap_err(),
        parser.recover(items().map(KeepError)).errors.remove(0),
        parser.check(items().map(KeepError)).remove(0).clone(),
        parser.expected(items().map(KeepError)).unwrap_err(),
        Grammar
            .parser()
            .push()
            .feed(items().map(KeepError).into_iter().next_back().unwrap())
            .unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.kind(), ErrorKind::Lexical);
        assert_eq!(error.to_string(), "invalid token (disk gone) at offset 1");
        assert_eq!(error.lexer_error::<io::Error>().unwrap().kind(), io::ErrorKind::Other);
        assert!(error.source().unwrap().is::<io::Error>());
        assert!(error.lexer_error::<fmt::Error>().is_none());
    }
    assert!(parser.parse(items()).unwrap_err().lexer_error::<io::Error>().is_none());
}
