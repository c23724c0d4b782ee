//! Where an action ends, and the `$` forms in it.

rightmost::grammar! {
    type Value = u8;
    token Num = r"[0-9]" => $2;
    token Word = r"[a-z]" => $word;

    Or -> Num Num => $1 | $2;
    Named -> a:Num b:Num => a | b;
    Constant -> Num => $1 | MASK;
    Closure -> Num => |x| x + $1;
    Barless -> Num => $1 "-" Num => 0;
    Missing -> Num =>;
    Range -> Num "+" Num => $7 | Num => $0 | () => $1;
    Odd -> Num => $1u8 | Num => $1.0e3;
    Text -> Num => $text | n:Num => $n | Num => $value;
    Spans -> Num => $span(2) | Num => $span(n) | Num => $span();
}

fn main() {}
