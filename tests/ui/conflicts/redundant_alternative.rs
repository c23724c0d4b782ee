// An alternative that another covers.

rightmost::grammar! {
    Value -> Literal | "null";
    Literal -> "null" | "0";
}

fn main() {}
