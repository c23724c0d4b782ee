rightmost::grammar! {
    #![tree]
    #![tree(type)]
    skip Comment;
    skip Blank =;
    #[node(Word)]
    token Name = r"[a-z]+";
    Expr -> #[node] Name | #[node("Sum")] Expr "+" Name | #[node(A)] #[node(B)] "-";
}

fn main() {}
