// The end of the input can be matched any number of times.

rightmost::grammar! {
    Lines -> ("x" | $end)+ ".";
}

fn main() {}
