// A rule that nothing leads to.

#![deny(deprecated)]

rightmost::grammar! {
    Start -> "a";
    Spare -> "b";
    #[allow(unreachable_rule)] Kept -> "c";
}

fn main() {}
