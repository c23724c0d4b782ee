//! Misuse of `#[fork]` and `#[prefer]`.

#![deny(deprecated)]

rightmost::grammar! {
    #![fork("a")]
    #[fork] Misplaced -> "a";
    #[prefer] Preferred -> "a";
    Lists -> #[fork()] "a" | #[fork("b")] "a" | #[fork(Lists)] "a" | #[shift] #[fork] "a";
    Numbers -> #[prefer(1001)] "a" | #[prefer("a")] "a" | #[prefer] #[prefer(2)] "a";
}

rightmost::grammar! {
    struct Useless;
    Start -> #[fork("b")] "a" | #[prefer] "a" "b";
}

rightmost::grammar! {
    #![fork]
    struct Deterministic;
    Start -> "a";
}

fn main() {}
