// An LR(2) grammar.

rightmost::grammar! {
    token Name = r"[a-z]+";

    Item -> Label ":" "loop" | Field ":" "int";
    Label -> Name;
    Field -> Name;
}

fn main() {}
