// A precedence that makes the parser reduce an empty rule forever.

rightmost::grammar! {
    left "x";

    List -> Indent List ";" | "x";
    Indent -> #[prec("x")] ();
}

fn main() {}
