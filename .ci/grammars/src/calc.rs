rightmost::grammar! {
    struct Calc;
    token Num: i64 = r"[0-9]+" => $text.parse()?;

    E: i64 -> a:E "+" b:T => a + b | T;
    T: i64 -> a:T "*" b:Num => a * b | Num;
}
