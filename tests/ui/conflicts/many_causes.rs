// Past five causes, the rest are only counted.

rightmost::grammar! {
    Start -> "a" | "a" | "b" | "b" | "c" | "c" | "d" | "d"
           | "e" | "e" | "f" | "f" | "g" | "g";
}

fn main() {}
