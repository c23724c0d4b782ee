// The same, where both readings are one written alternative.

rightmost::grammar! {
    Stmt -> "if" "(" Cond ")" Stmt ("else" Stmt)?
          | "go";
    Cond -> "ok";
}

fn main() {}
