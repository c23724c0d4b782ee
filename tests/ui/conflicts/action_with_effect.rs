// Inlining would run this action after those that rely on it.

rightmost::grammar! {
    struct Scopes { depth: u32 }

    Block -> "{" Enter "x" ";" "}" | "{" "x" ":" "x" "}";
    Enter -> () => self.depth += 1;
}

fn main() {}
