// An alternative with too many options to spell out is still shown, and mended, as one.

rightmost::grammar! {
    Stmt -> "if" "a"? "b"? "c"? "d"? "e"? "then" Stmt ("else" Stmt)?
          | "go";
}

fn main() {}
