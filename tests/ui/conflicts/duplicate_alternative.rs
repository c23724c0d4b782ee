// Two identical alternatives.

rightmost::grammar! {
    Bool: bool -> "yes" => true
                | "no" => false
                | "yes" => false;
}

fn main() {}
