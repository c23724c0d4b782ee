// An `else` that could belong to either of two `if`s.

rightmost::grammar! {
    Stmt -> "if" Cond "then" Stmt
          | "if" Cond "then" Stmt "else" Stmt
          | "go";
    Cond -> "ok";
}

fn main() {}
