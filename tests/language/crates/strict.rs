//! A whole crate without `std` and with strict lints. `src/docs.rs` runs it in each edition.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, unused, rust_2018_idioms)]
#![forbid(missing_docs, dead_code, unreachable_pub, unused_qualifications, single_use_lifetimes)]
#![forbid(missing_debug_implementations, trivial_casts, unused_results, unnameable_types)]

// This gives the program an allocator and a panic handler, but no path begins with `std`.
#[allow(unused_extern_crates)]
extern crate std as _;

rightmost::grammar! {
    #![tree(sums)]
    /// Adds up lists.
    #[derive(Debug)]
    pub struct Sum;
    #[label = "a number"]
    token Num: u32 = r"[0-9]+" => $text.parse()?;
    #[scan(comment)]
    skip Comment = "#";
    skip " ";
    soft "all";
    explain "[" $end => "this list is never closed";

    pub Total: u32 -> List<Num>+ "all"? => $1.iter().sum();
    pub Width: usize -> "a"? "b"? "c"? "d"? "e"? Unit => $span.end - $span(6).start;
    List<X>: X -> "[" X ** "," "]" => $2.into_iter().sum() | "[" error "]" => 0;
    #[inline] Unit: u8 -> "!" => 1;
}

rightmost::grammar! {
    /// Counts digits.
    #[derive(Debug)]
    pub struct Digits<'a> {
        /// How many there have been.
        pub count: &'a mut usize,
    }
    type Token = char;
    type Error = core::convert::Infallible;
    token Digit = '0'..='9' => *self.count += 1;
    S -> Digit*;
}

fn comment(rest: &str) -> Option<usize> {
    rest.find('\n').map(|at| at + 1)
}

fn main() {
    assert_eq!(Sum.parse("[1, 2] # three\n[3] all").unwrap(), 6);
    assert_eq!(Sum.width_parser().parse("a e !").unwrap(), 1);
    let mut count = 0;
    Digits { count: &mut count }.parse("123".chars()).unwrap();
    assert_eq!(count, 3);
}
