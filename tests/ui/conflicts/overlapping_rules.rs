// An ambiguity that no declaration mends.

rightmost::grammar! {
    Arg -> Type | Expr;
    Type -> "name" | "int";
    Expr -> "name" | "0";
}

fn main() {}
