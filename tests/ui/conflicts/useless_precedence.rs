// Levels in a grammar whose rules already say how operators bind.

#![deny(deprecated)]

rightmost::grammar! {
    left "+";
    precedence NEG;

    Sum -> Sum "+" Term | Term;
    Term -> #[prec(NEG)] "-" Term | "n";
}

fn main() {}
