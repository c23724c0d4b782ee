rightmost::grammar! {
    #![tree(ast)]
    token Number = r"[0-9]+";
    Expr -> #[node(Sum)] left:Expr "+" right:Expr | Number;
}

// A grammar with a conflict still has its views, and the compiler checks their use.
fn operand(sum: ast::Sum<'_>) -> Option<ast::Expr<'_>> {
    sum.rigth()
}

fn main() {}
