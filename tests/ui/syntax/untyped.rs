//! The value of a rule that has no type.

rightmost::grammar! {
    token Num: i32 = r"[0-9]+" => $text.parse()?;
    Sum: i32 -> Term "+" Term => $1 + $3;
    Term -> Num;
}

rightmost::grammar! {
    struct Length;
    Start -> "a"+ => $1.len() + 1;
}

fn main() {}
