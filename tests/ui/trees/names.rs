rightmost::grammar! {
    #![tree(ast)]
    token Name = r"[a-z]+";
    skip Name = " ";
    skip Comment = "#";

    Expr -> #[node(Binary)] Expr "+" Term
          | #[node(Binary)] Expr "-" Term
          | #[node(Term)] Term;
    Term -> #[node(Call)] Name "(" ")" | #[node(Comment)] "!" Comment | Atom;
    Atom -> #[node(Call)] Name "[" "]" | Kind | Sign;
    Kind -> "?";
    #[inline]
    Sign -> #[node(Minus)] "~";
}

// The mistakes above are the only errors.
fn callee(call: ast::Call<'_>) -> ast::Kind {
    ast::Kind::of(call.node()).unwrap()
}

fn main() {}
