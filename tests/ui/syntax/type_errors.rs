//! The compiler's own errors land in the action, or on the alternative that has none.

rightmost::grammar! {
    token Num: i64 = r"[0-9]+" => $text;
    token Word = r"[a-z]+";

    Start -> "1" Operand | "2" Result | "3" Method | "4" Moved | "5" Passed | "6" Tuple | "7" Choice | "8" None;
    Operand: i64 -> Num "+" Num => i64::max($1, $2);
    Result: i64 -> Word "!"? => $1.len();
    Method: i64 -> n:Num => n.length();
    Moved: (Vec<i64>, Vec<i64>) -> Num+ => ($1, $1);
    Passed: i64 -> "(" Word ")";
    Tuple: i64 -> Num "," Num;
    Choice: i64 -> (Num | Word) => $1;
    None: i64 -> "(" ")";
}

fn main() {}
