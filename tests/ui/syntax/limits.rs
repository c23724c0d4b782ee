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

fn main() {}
