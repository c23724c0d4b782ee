// A new operator is set among those that have a level.

rightmost::grammar! {
    left "+" "-";
    left "*" "/";

    Expr -> Expr ("+" | "-") Expr
          | Expr ("*" | "/") Expr
          | Expr "%" Expr
          | "n";
}

fn main() {}
