//! Mistakes in levels and in `#[prec]`.

rightmost::grammar! {
    left "+" E;
    right "+";
    precedence NEGATION;

    E -> E "+" E
       | #[prec(NEGATON)] "-" E
       | #[prec("!")] "!" E
       | NEGATION E
       | Prefix<"~">;
    Prefix<Op> -> #[prec(Op)] Op E;
}

fn main() {}
