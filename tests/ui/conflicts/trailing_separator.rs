// A list whose separator may also begin what follows it.

rightmost::grammar! {
    Call -> "(" Args "," "..." ")";
    Args -> "x" ++ ",";
}

fn main() {}
