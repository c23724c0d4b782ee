// A template that hides operators is inlined, so that their levels stay apart.

rightmost::grammar! {
    left "+";
    left "*";

    Expr -> Expr Spanned<"+"> Expr | Expr Spanned<"*"> Expr | "n";
    Spanned<T>: rightmost::Span -> T => $span;
}

fn main() {}
