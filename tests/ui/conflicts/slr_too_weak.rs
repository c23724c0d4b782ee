// FOLLOW sets cannot tell the two sides of an assignment apart.

rightmost::grammar! {
    #![algorithm(slr)]

    Stmt -> Place "=" Value | Value;
    Place -> "*" Value | "x";
    Value -> Place;
}

fn main() {}
