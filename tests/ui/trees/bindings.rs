rightmost::grammar! {
    #![tree(ast)]
    token Text = r"[a-z]+";
    Line -> text:Text Tagged<"a"> Tagged<"b">;
    Tagged<T> -> "<" span:T ">";
}

fn main() {}
