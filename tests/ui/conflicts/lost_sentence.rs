// One of the two attributes takes a sentence out of the language.

rightmost::grammar! {
    Stmt -> Type ";" | Expr ";" | Expr ";" "!";
    Type -> "name" | "int";
    Expr -> "name" | "0";
}

fn main() {}
