// A token whose every text goes to an earlier pattern.

#![deny(deprecated)]

rightmost::grammar! {
    token Word = r"\w+";
    token Number = r"[0-9]+";

    Start -> Word "=" Number;
}

fn main() {}
