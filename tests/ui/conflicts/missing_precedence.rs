// Thirteen operators make 169 conflicts, which are one error.

rightmost::grammar! {
    Expr -> Expr "||" Expr | Expr "&&" Expr
          | Expr "==" Expr | Expr "!=" Expr
          | Expr "<" Expr | Expr "<=" Expr | Expr ">" Expr | Expr ">=" Expr
          | Expr "+" Expr | Expr "-" Expr
          | Expr "*" Expr | Expr "/" Expr
          | Expr "^" Expr
          | "n";
}

fn main() {}
