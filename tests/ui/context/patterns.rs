//! Mistakes in named patterns.

rightmost::grammar! {
    struct Unknown;
    pattern Digits = r"[0-9]+";
    token Float = r"(?&Digit)\.(?&Digits)";
    token Word = r"(?&Letter)+";
    Start -> Float | Word;
}

rightmost::grammar! {
    struct Faulty;
    pattern List = r"(?&Item)(,(?&Item))*";
    pattern Item = r"[a-z]|\((?&List)\)";
    pattern Open = r"(?&Space)[a-z";
    pattern Space = r" *";
    token All = r"(?&List)(?&Open)";
    Start -> All;
}

rightmost::grammar! {
    struct Statements;
    pattern Digits = r"[0-9]+";
    pattern Digits = r"\d+";
    pattern Letter r"[a-z]";
    pattern Sign = r"[+-]"
    pattern Space = " ";
    patern Tab = "\t";
    Start -> Digits;
}

fn main() {}
