// Either of two options could be the one that is there.

rightmost::grammar! {
    Range -> "[" "n"? "n"? "]";
}

fn main() {}
