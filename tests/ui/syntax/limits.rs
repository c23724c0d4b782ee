//! Nesting and growth past the limits.

rightmost::grammar! {
    struct Nested;
    Symbol -> "a"?????????????????????????????????????????????????????????????????;
    Type: *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut 
        *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut *mut u8 -> "a";
}

rightmost::grammar! {
    struct Doubling;
    Start -> Eight<Eight<Eight<Eight<Eight<"a">>>>>;
    #[inline] Eight<X> -> X X X X X X X X;
}

rightmost::grammar! {
    struct Ordered(u8);
    Start -> Bit Bit Bit Bit Bit Bit Bit Bit Bit Bit Bit Bit Bit Bit;
    #[inline] Bit -> "0" | "1" => self.0 += 1;
}

rightmost::grammar! {
    struct Instances;
    Start -> A<"a">;
    A<X> -> B<X?> B<X*> B<X+> B<(X X)> B<(X "a")> B<("a" X)> B<X ** "a">;
    B<X> -> C<X?> C<X*> C<X+> C<(X X)> C<(X "a")> C<("a" X)> C<X ** "a">;
    C<X> -> D<X?> D<X*> D<X+> D<(X X)> D<(X "a")> D<("a" X)> D<X ** "a">;
    D<X> -> E<X?> E<X*> E<X+> E<(X X)> E<(X "a")> E<("a" X)> E<X ** "a">;
    E<X> -> F<X?> F<X*> F<X+> F<(X X)> F<(X "a")> F<("a" X)> F<X ** "a">;
    F<X> -> X;
}

rightmost::grammar! {
    struct Whole;
    Start -> Many<Eight<Eight<Eight<Eight<"a">>>>>;
    Many<X> -> Row<X> Row<X?> Row<X*> Row<X+> Row<(X)> Row<(X "a")> Row<("a" X)> Row<X ** "a">;
    Row<X> -> X X X X X X X X X X X X X X X X X X X X X X X X X X X X X X;
    #[inline] Eight<X> -> X X X X X X X X;
}

rightmost::grammar! {
    struct Action;
    Start -> "a" =>
        ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        (((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
        )))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))));
}

fn main() {}
