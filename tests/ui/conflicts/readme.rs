// The README's grammar, less its precedence.

rightmost::grammar! {
    struct Calc;
    token Number: i64 = r"[0-9]+" => $text.parse()?;

    Expr: i64 -> a:Expr "-" b:Expr => a - b
               | "(" Expr ")"
               | Number;
}

fn main() {}
