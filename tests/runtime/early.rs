//! A state whose only action is one reduction takes it without reading a token.

use std::cell::{Cell, RefCell};

use rightmost::{ErrorKind, Span, grammar};

#[test]
fn an_action_can_tell_the_lexer_of_a_type_name() {
    grammar! {
        struct Declarations<'a> { types: &'a RefCell<Vec<&'static str>> }
        type Token = (&'static str, bool);
        token "typedef" = ("typedef", _);
        token "struct" = ("struct", _);
        token ";" = (";", _);
        token Type = (_, true);
        token Name: &'static str = (name, false) => name;

        Unit -> (Declaration | error ";")*;
        Declaration -> "typedef" Name ";" => self.types.borrow_mut().push($2)
                     | "struct" Tag Type ";"
                     | Type Name ";";
        Tag -> name:Name Declared => self.types.borrow_mut().push(name);
        Declared -> ();
    }
    let types = RefCell::new(Vec::new());
    let lex = |text: &'static str| text.split(' ').map(|it| (it, types.borrow().contains(&it)));
    let mut declarations = Declarations { types: &types };
    assert!(declarations.parse(lex("typedef T ; T x ; struct S S ;")).is_ok());
    assert!(declarations.parser().recover(lex("typedef U ; U x ;")).errors.is_empty());
}

#[test]
fn an_action_can_tell_a_scanner() {
    thread_local! {
        static LENGTH: Cell<usize> = const { Cell::new(0) };
    }
    fn counted(_: &str) -> Option<usize> {
        Some(1 + LENGTH.get())
    }
    grammar! {
        token Digit = r"[0-9]";
        #[scan(counted)] token Bytes = ":";
        Strings: Vec<&'input str> -> (Length Bytes)*;
        Length -> Digit => LENGTH.set($1.parse()?);
    }
    assert_eq!(Grammar.parse("2:ab3:1:c").unwrap(), [":ab", ":1:c"]);
}

grammar! {
    struct Server<'a> { log: &'a RefCell<String> }
    type Token = char;
    type Error = &'static str;
    token Digit: char = digit @ '0'..='9' => digit;
    token ";" = ';';

    Session -> Greeting Request*;
    Greeting -> () => self.log.borrow_mut().push('>');
    Request -> Digit ";" => {
        if $1 == '0' { return Err("zero") }
        self.log.borrow_mut().push('!')
    };
}

#[test]
fn a_request_is_answered_before_the_next_is_read() {
    let log = RefCell::new(String::new());
    let tokens = || "1;2;".chars().inspect(|&token| log.borrow_mut().push(token));
    Server { log: &log }.parse(tokens()).unwrap();
    assert_eq!(log.take(), ">1;!2;!");

    let mut server = Server { log: &log };
    let mut parser = server.parser().push();
    tokens().for_each(|token| parser.feed(token).unwrap());
    assert_eq!(log.take(), ">1;!2;!");
}

#[test]
fn a_push_parser_reports_the_failure_with_the_next_token_that_fits() {
    let log = RefCell::new(String::new());
    let mut server = Server { log: &log };
    for finishes in [false, true] {
        let mut parser = server.parser().push();
        assert!(parser.feed('0').is_ok() && parser.feed(';').is_ok());
        assert!(parser.can_finish() && parser.expected() == ["Digit", "end of input"]);
        assert_eq!(parser.feed(';').unwrap_err().kind(), ErrorKind::UnexpectedToken);
        let error = if finishes { parser.finish() } else { parser.feed('1') }.unwrap_err();
        assert_eq!((error.span(), error.into_action_error()), (Span::new(0, 2), Some("zero")));
    }
}

#[test]
fn a_wrong_token_comes_before_the_failure_of_an_empty_phrase_that_it_would_not_cause() {
    grammar! {
        type Token = char;
        token "a" = 'a';
        token "b" = 'b';
        Pair -> "a" Check "b";
        Check -> () => Err("no")?;
    }
    assert_eq!(Grammar.parse("ab".chars()).unwrap_err().kind(), ErrorKind::Action);
    assert_eq!(Grammar.parse("aa".chars()).unwrap_err().kind(), ErrorKind::UnexpectedToken);
}

/// Reducing on from the marker would take `do` off the stack, and its `error` rule with it.
#[test]
fn recovery_keeps_the_state_that_shifts_error() {
    grammar! {
        type Token = char;
        token "d" = 'd';
        token "x" = 'x';
        token "." = '.';
        Program: &'static str -> "d" Body "." => $2;
        Body: &'static str -> "x" Marker => "right" | error => "recovered";
        Marker -> ();
    }
    assert_eq!(Grammar.parser().recover("dx?.".chars()).value, Some("recovered"));
}

#[test]
fn a_message_is_worded_from_the_stack_before_those_reductions() {
    grammar! {
        type Token = char;
        token "(" = '(';
        token ")" = ')';
        token "x" = 'x';
        Call -> Callee Argument;
        Callee -> "x" | "(" ")";
        #[label = "an argument"]
        Argument -> Marker "x";
        Marker -> ();
        explain "(" ")" _ => "a unit takes an argument";
    }
    let message = |text: &str| Grammar.parse(text.chars()).unwrap_err().message().to_string();
    assert_eq!(message("x)"), r#"expected an argument, found ")""#);
    assert_eq!(message("())"), "a unit takes an argument");
}

#[test]
fn recovery_does_not_delay_an_action_after_an_empty_alternative() {
    grammar! {
        struct Unit<'a> { is_declared: &'a std::cell::Cell<bool> }
        type Token = char;
        token "typedef" = 't';
        token "int" = 'i';
        token ";" = ';';
        token Name = 'x';
        token Type = 'X';

        Declarations -> (Typedef | Type Name ";" | "int" error ";")*;
        Typedef -> "typedef" "int" Name ";" Nothing => self.is_declared.set(true);
        Nothing -> ();
    }
    let is_declared = std::cell::Cell::new(false);
    let classify = |token| match token {
        'T' if is_declared.get() => 'X',
        'T' => 'x',
        other => other,
    };
    let recovered =
        Unit { is_declared: &is_declared }.parser().recover("tiT;Tx;".chars().map(classify));
    assert!(recovered.value.is_some() && recovered.errors.is_empty());
}
