//! Names that are undefined, or declared at odds with each other.

rightmost::grammar! {
    token Number = r"[0-9]+";
    token Number = r"[0-9]";
    token error = "!";

    Start -> Expresion Numbr Unheard Unheard;
    Expression: u8 -> "a" => 1;
    Expression: u8 -> "b" => 2;
    Number -> "c";

    Pair<A, B> -> A B A<B>;
    Pair<A> -> A;
    Arity -> Pair | Pair<"a"> | Number<"a">;

    #[label = "one"] Labelled -> "a";
    #[label = "two"] Labelled -> "b";
    #[inline] #[label = "an operator"] Operator -> "+";
    #[inline] pub Inlined -> "a";
    pub Template<X> -> X;
    pub TypeExpr -> "a";
    pub Type_Expr -> "b";
}

fn main() {}
