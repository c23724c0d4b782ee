//! A fork does not make a rule that derives itself acceptable.

rightmost::grammar! {
    #![fork]
    struct Empty;
    Block -> Label Block | "go";
    Label -> "name" ":" | ();
}

rightmost::grammar! {
    #![fork]
    struct End;
    Text -> Lines;
    Lines -> Lines Break | "go";
    Break -> ";" | $end;
}

fn main() {}
