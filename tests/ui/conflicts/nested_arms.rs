// An arm can belong to the inner `match` or to the outer.

rightmost::grammar! {
    Expr -> "x" | "match" Expr Arm+;
    Arm -> "|" Expr;
}

fn main() {}
