//! Mistakes with the argument `!`.

rightmost::grammar! {
    Start -> Only<!> | Inlined<!> | Repeated<!> | Separated<!>;
    Only<X> -> X "a";
    #[inline]
    Inlined<X> -> X | (X "a");
    Repeated<X> -> "a" X*;
    Separated<X> -> "a" ++ X;
}

fn main() {}
