//! A missing `;` is one error, and the next statement is still read.

rightmost::grammar! {
    pub struct Calc
    token Num: i64 = r"[0-9]+" => $text.parse()?
    left "+"
    left "*";
    E: i64 -> l:E "+" r:T => l + r
            | T
    T: i64 -> T "*" F => $1 * $3
    #[inline]
    F: i64 -> Num
    skip " ";
    pub Last -> E
}

fn main() {}
