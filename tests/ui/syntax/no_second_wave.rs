//! A faulty grammar still has its struct and methods, with their types.

rightmost::grammar! {
    struct Calc { scale: i64 }
    token Num: i64 = r"[0-9]+" => $text.parse::<i64>()? * self.scale;
    pub Sum: i64 -> Sum "+" Nun => $1 + $3 | Num;
    pub List: Vec<i64> -> Sum*;
}

fn main() {
    let mut calc = Calc { scale: 2 };
    let _: i64 = calc.parse("1").unwrap();
    let _: Vec<i64> = calc.list_parser().parse("1").unwrap();
}
