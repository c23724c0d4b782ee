//! A string that Rust refuses is an error of the compiler's, and no panic.

rightmost::grammar! {
    token Digits = "\d+";
    Start -> Digits;
}

fn main() {}
