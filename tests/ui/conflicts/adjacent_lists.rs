// Nothing marks where one list ends and the next begins.

rightmost::grammar! {
    Line -> "x"+ Rest;
    Rest -> "x"* ";";
}

fn main() {}
