// The levels are declared, but a rule hides the tokens that have them.

rightmost::grammar! {
    left "+";
    left "*";

    Expr -> Expr Op Expr | "n";
    Op -> "+" | "*";
}

fn main() {}
