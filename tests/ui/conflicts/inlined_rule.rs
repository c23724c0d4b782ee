// An inlined rule is shown by its name, and its token where it is written.

rightmost::grammar! {
    Expr -> Expr Op Expr | "n";
    #[inline] Op -> "+" | "*";
}

fn main() {}
