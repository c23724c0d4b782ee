// An alternative that loses its only conflict.

#![deny(deprecated)]

rightmost::grammar! {
    #![expect_conflicts(reduce_reduce = 1)]

    Arg -> Type | Expr;
    Type -> "name";
    Expr -> "name" | "0";
}

fn main() {}
