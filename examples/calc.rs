//! A calculator: `cargo run --example calc -- "1 + 2 * 3"`.
//!
//! With no argument it reads one expression after another, each over as many lines as it needs.

use std::io::{self, BufRead, IsTerminal, Write};
use std::process::ExitCode;

use rightmost::grammar;

grammar! {
    struct Calc;

    #[label = "a number"]
    token Number: f64 = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?" => $text.parse()?;

    left "+" "-";
    left "*" "/";
    precedence NEGATION;
    right "^";

    Expr: f64 -> l:Expr "+" r:Expr => l + r
               | l:Expr "-" r:Expr => l - r
               | l:Expr "*" r:Expr => l * r
               | l:Expr "/" r:Expr => divide(l, r)?
               | l:Expr "^" r:Expr => l.powf(r)
               | #[prec(NEGATION)] "-" e:Expr => -e
               | "(" Expr ")"
               | Number;
}

fn divide(dividend: f64, divisor: f64) -> Result<f64, &'static str> {
    if divisor == 0.0 { Err("division by zero") } else { Ok(dividend / divisor) }
}

/// Answers each expression of the input. A line that leaves one unfinished is continued by the next.
fn repl(
    mut input: impl BufRead,
    mut prompt: impl FnMut(&str),
    mut answer: impl FnMut(Result<f64, rightmost::Error>) -> io::Result<()>,
) -> io::Result<()> {
    let (mut expression, mut has_ended) = (Vec::new(), false);
    while !has_ended {
        prompt(if expression.is_empty() { "> " } else { "… " });
        has_ended = input.read_until(b'\n', &mut expression)? == 0;
        if !expression.trim_ascii().is_empty() {
            match Calc.parse(&String::from_utf8_lossy(&expression)) {
                Err(error) if error.is_incomplete() && !has_ended => continue,
                result => answer(result)?,
            }
        }
        expression.clear();
    }
    Ok(())
}

fn print(result: Result<f64, rightmost::Error>) -> io::Result<()> {
    match result {
        Ok(value) => writeln!(io::stdout(), "{value}"),
        Err(error) => writeln!(io::stderr(), "error: {error}"),
    }
}

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        let is_interactive = io::stdin().is_terminal();
        let prompt = |text: &str| eprint!("{}", if is_interactive { text } else { "" });
        repl(io::stdin().lock(), prompt, print)?;
        return Ok(ExitCode::SUCCESS);
    }
    let result = Calc.parse(&arguments.join(" "));
    let status = if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    print(result)?;
    Ok(status)
}

#[test]
fn the_repl_continues_unfinished_lines() {
    let (mut prompts, mut answers) = (String::new(), Vec::new());
    let answer = |result: Result<f64, rightmost::Error>| {
        answers.push(result.map_err(|error| error.to_string()));
        Ok(())
    };
    repl(&b"1 +\n\n(2\n* 3)\n\n1.\n2 ^\n"[..], |text| prompts += text, answer).unwrap();
    assert_eq!(prompts, "> … … … > > > … ");
    assert_eq!(answers[0], Ok(7.0));
    assert!(answers[1].as_ref().unwrap_err().ends_with(r#"found "." at line 1, column 2"#));
    assert!(answers[2].as_ref().unwrap_err().contains("found end of input"));
}
