// A grammar that only LALR rejects.

rightmost::grammar! {
    #![algorithm(lalr)]

    Pair -> "(" Key ")" | "(" Value "]" | "[" Key "]" | "[" Value ")";
    Key -> "x";
    Value -> "x";
}

fn main() {}
