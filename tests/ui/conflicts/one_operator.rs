// One operator may group either way, and each direction is offered.

rightmost::grammar! {
    Expr -> Expr "-" Expr | "n";
}

fn main() {}
