// Two phrases that begin alike for any length, which only a fork tells apart.

rightmost::grammar! {
    Expr -> "name" | "(" Expr ++ "," ")" | "(" Param ++ "," ")" "=>" Expr;
    Param -> "name";
}

fn main() {}
