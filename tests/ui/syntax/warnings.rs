//! Warnings of the front end, and the compiler's lints on actions.

#![deny(deprecated, unused)]

rightmost::grammar! {
    precedence UNUSED;

    Start: usize -> left:"a" right:"b" => left.len() | mut only:"c" "d"? => only.len();
    Template<X> -> X;
    #[inline] Inlined -> "a";
}

fn main() {}
