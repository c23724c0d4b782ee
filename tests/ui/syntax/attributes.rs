//! Attributes and options that are unknown, misplaced or malformed.

rightmost::grammar! {
    #![algorithm(lalr1)]
    #![algorithm(glr)]
    #![algorithm = "lalr"]
    #![ignorecase]
    #![ignore_case]
    #![ignore_case]
    #![allow(unused_tokens)]
    #![expect_conflicts(1)]
    #![expect_conflicts(shift_reduce = many)]
    #![crate = "rightmost"]

    #[inlin]
    Start -> "a";
    #[prec(A)]
    Start -> "b";
    #[algorithm(lalr)]
    Start -> #[inline] "c";
    #[label("a word")]
    token Word = r"[a-z]+";
    #[inline(always)]
    Other -> "d";
    #[scan(comment)]
    skip;
}

fn main() {}
