use rightmost::grammar;

grammar! {
    Sum -> Sum "+" Term | Term;
    Term -> "x" | "(" Sum ")";

    explain "(" "+" Sum $end => "fails at a token before the last";
    explain "x" Sum _ => "fails at a rule before the last";
    explain "(" Sum ")" => "does not fail";
    explain Sum $end => "is a whole sentence";

    explain Sum "+" ")" => "an operand is missing";
    explain "(" "x" "+" ")" => "the same mistake, inside parentheses";
}

fn main() {
    let _ = Grammar.parse("x");
}
