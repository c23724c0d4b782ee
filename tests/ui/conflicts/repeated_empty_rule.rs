// A repetition of a rule that can be empty.

rightmost::grammar! {
    Block -> "{" Stmt* "}";
    Stmt -> "go" | ();
}

fn main() {}
