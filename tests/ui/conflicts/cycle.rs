// Two rules that derive each other.

rightmost::grammar! {
    Expr -> Term | Expr "+" Term;
    Term -> "n" | Expr;
}

fn main() {}
