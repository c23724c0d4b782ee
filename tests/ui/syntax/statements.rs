//! Statements that are malformed, each of which is one error.

rightmost::grammar! {
    pub struct Statements;
    struct Second;
    use std::fmt;
    tokn Num = r"[0-9]+";
    type Result = u8;
    type Error = u8;
    type Error = u16;
    left;
    skip 1;
    soft;
    "a" -> Num;

    pub(crate) Start -> Num Arrowless Equals Broken Elided Untyped Twice<Num, Num> Open<Num>;
    Arrowless "a";
    Equals = "a";
    Broken: Vec<u8 -> "a";
    Elided: &str -> "a";
    Untyped: -> "a";
    Twice<X, X> -> X;
    Open<X -> X;
}

rightmost::grammar! {
    pub struct Fields { name: }
    Start -> "a";
}

rightmost::grammar! {}

fn main() {}
