//! Habits from BNF, EBNF and PEG, and tokens without their quotes.

rightmost::grammar! {
    Bnf ::= "a";
    Number = r"[0-9]+";
    token Bare = [0-9]+;
    token Repeated = "a"+;
    token Range = '0'..='9';
    Empty -> epsilon;
    Brackets -> "a" ["b"] | "a" { "b" } | <Bnf>;
    Comma -> "a" => (),;
    Unquoted -> Bnf - Bnf | Bnf <= Bnf | Bnf && Bnf | 0 | * Bnf | Bnf $;
    Separator -> Bnf ++ ","+;
    Type Bnf;
    Blank -> "a" => | "b";
    Level -> #[prec(Bnf)] "a";
}

fn main() {}
