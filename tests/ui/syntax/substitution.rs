//! Templates and inlining that would never end.

rightmost::grammar! {
    Start -> Nest<"a"> Nest<"b"> Sum;

    Nest<X> -> X | Wrap<X?>;
    Wrap<X> -> Nest<("(" X ")")>;

    #[inline] Sum -> Term | Term "+" Term;
    #[inline] Term -> "a" | "(" Sum ")";
}

fn main() {}
