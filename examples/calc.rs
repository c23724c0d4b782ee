//! A calculator: `cargo run --example calc -- "1 + 2 * 3"`.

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

fn main() -> ExitCode {
    let expression = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match Calc.parse(&expression) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
