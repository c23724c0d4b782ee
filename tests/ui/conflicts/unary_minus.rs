// A prefix operator needs a level apart from that of the same token as an infix.

rightmost::grammar! {
    Expr -> Expr "-" Expr
          | Expr "*" Expr
          | "-" Expr
          | "n";
}

fn main() {}
