// A repetition of an option.

rightmost::grammar! {
    List -> "[" ("x"?)* "]";
}

fn main() {}
