// No lookahead is enough, and no search can show that nothing is ambiguous.

rightmost::grammar! {
    Mirror -> "a" Mirror "a" | "a";
}

fn main() {}
