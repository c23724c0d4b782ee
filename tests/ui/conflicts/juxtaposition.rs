// Application has no token to take a level from.

rightmost::grammar! {
    Term -> Term Term | "x" | "(" Term ")";
}

fn main() {}
