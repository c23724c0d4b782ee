//! A parser on a logos lexer, which keeps its variables in `self`:
//! `cargo run --example own_lexer -- "let x = 6; x * 7"`.

use std::collections::HashMap;
use std::process::ExitCode;

use logos::Logos;
use rightmost::{Error, grammar};

#[derive(Debug, Logos)]
#[logos(skip r"\s+")]
#[logos(error(String, |lexer| format!("cannot read {}", lexer.slice())))]
enum Token<'a> {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse::<i64>().map_err(|error| error.to_string()))]
    Integer(i64),
    #[regex("[-+*/()=;]", |lexer| lexer.slice().chars().next())]
    Mark(char),
}

#[derive(Debug, PartialEq)]
enum Fault {
    Undefined(String),
    Arithmetic,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Undefined(name) => write!(f, "`{name}` has no value"),
            Self::Arithmetic => write!(f, "overflow or division by zero"),
        }
    }
}

grammar! {
    /// The variables outlive a parse, so one text can use what another has defined.
    #[derive(Default)]
    struct Evaluator {
        variables: HashMap<String, i64>,
    }

    type Token = Token<'input>;
    type Value = i64;
    type Error = Fault;

    #[label = "a name"]
    token Name: &'input str = Token::Name(name) => name;
    #[label = "an integer"]
    token Integer: i64 = Token::Integer(value) => value;
    token "let" = Token::Let;
    token "=" = Token::Mark('=');
    token ";" = Token::Mark(';');
    token "+" = Token::Mark('+');
    token "-" = Token::Mark('-');
    token "*" = Token::Mark('*');
    token "/" = Token::Mark('/');
    token "(" = Token::Mark('(');
    token ")" = Token::Mark(')');

    left "+" "-";
    left "*" "/";

    Program -> Definition* Expr;

    Definition: () -> "let" name:Name "=" value:Expr ";" => {
        self.variables.insert(name.to_owned(), value);
    };

    Expr -> l:Expr "+" r:Expr => l.checked_add(r).ok_or(Fault::Arithmetic)?
          | l:Expr "-" r:Expr => l.checked_sub(r).ok_or(Fault::Arithmetic)?
          | l:Expr "*" r:Expr => l.checked_mul(r).ok_or(Fault::Arithmetic)?
          | l:Expr "/" r:Expr => l.checked_div(r).ok_or(Fault::Arithmetic)?
          | name:Name => *self.variables.get(name).ok_or_else(|| Fault::Undefined(name.into()))?
          | "(" Expr ")"
          | Integer;
}

impl Evaluator {
    fn evaluate(&mut self, text: &str) -> Result<i64, Error<Fault>> {
        self.parse(Token::lexer(text).spanned())
    }
}

/// Evaluates each argument in turn.
fn main() -> ExitCode {
    let mut evaluator = Evaluator::default();
    for text in std::env::args().skip(1) {
        match evaluator.evaluate(&text) {
            Ok(value) => println!("{value}"),
            Err(error) => {
                eprintln!("error: {error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use rightmost::ErrorKind;

    use super::*;

    #[test]
    fn keeps_variables_between_parses() {
        let mut evaluator = Evaluator::default();
        assert_eq!(evaluator.evaluate("let x = 2; let x = x * (x + 1); x - 8 / 2"), Ok(2));
        assert_eq!(evaluator.evaluate("let letter = 7; x * letter"), Ok(42));
    }

    #[test]
    fn places_each_kind_of_error() {
        for (text, kind, culprit) in [
            ("1 + ? 2", ErrorKind::Lexical, "?"),
            ("1 + 9223372036854775808", ErrorKind::Lexical, "9223372036854775808"),
            ("let 1 = 2; 3", ErrorKind::UnexpectedToken, "1"),
            ("1 + 2 / 0 + 3", ErrorKind::Action, "2 / 0"),
        ] {
            let error = Evaluator::default().evaluate(text).unwrap_err();
            assert_eq!((error.kind(), &text[error.span().range()]), (kind, culprit));
        }
    }

    #[test]
    fn gives_back_its_own_error() {
        let error = Evaluator::default().evaluate("1 + y").unwrap_err();
        assert_eq!(error.into_action_error(), Some(Fault::Undefined("y".into())));
    }
}
