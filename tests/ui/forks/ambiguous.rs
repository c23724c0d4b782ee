//! Forks that leave two readings.

#![deny(deprecated)]

rightmost::grammar! {
    struct TwoAlternatives;
    Stmt -> Type "*" "name" ";" | Expr ";";
    Type -> #[fork("*")] "name";
    Expr -> "name" | Expr "*" "name";
}

rightmost::grammar! {
    #![fork]
    struct OneAlternative;
    Items -> Item*;
    Item -> "a" | "b" | "a" "b";
}

rightmost::grammar! {
    #![fork]
    struct Decided;
    Items -> Item*;
    Item -> "a" | "b" | #[prefer] "a" "b";
}

rightmost::grammar! {
    #![fork]
    #![allow(ambiguous_fork)]
    struct Allowed;
    Sum -> Sum "+" Sum | "n";
}

fn main() {}
