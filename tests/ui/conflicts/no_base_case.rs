// A rule that derives no sentence spoils its users, which are not reported.

rightmost::grammar! {
    Call -> "f" "(" Args ")";
    Args -> Args "," "x";
}

fn main() {}
