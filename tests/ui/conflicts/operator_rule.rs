// Precedence cannot see tokens that a rule hides.

rightmost::grammar! {
    Expr -> Expr Op Expr | "n";
    Op -> "+" | "*";
}

fn main() {}
