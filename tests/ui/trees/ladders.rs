rightmost::grammar! {
    #![tree(ast)]
    Expr -> Term | Call | List<Atom> | Sign | Item | Last;
    #[node(Expr)]
    Term -> Atom;
    #[node(Term)]
    Atom -> "a";
    #[node(Invocation)]
    Call -> "f" "(" ")";
    #[inline] List<T> -> "[" T "]";
    #[node(List)]
    Item -> "i";
    #[inline]
    #[node(Expr)]
    Sign -> "-";
    #[node(Expr)]
    Last -> "y";
    #[node(Item)]
    Last -> "z";
}

fn main() {}
