// A token that no rule has.

#![deny(deprecated)]

rightmost::grammar! {
    token Number = r"[0-9]+";

    Start -> "a";
}

fn main() {}
