// A list has no alternative of its own to carry an attribute.

rightmost::grammar! {
    left "-";

    Program -> Expr+;
    Expr -> Expr "-" Expr | "-" Expr | "n";
}

fn main() {}
