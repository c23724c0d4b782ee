//! Habits from yacc, EBNF and LALRPOP.

rightmost::grammar! {
    %token NUM;
    Yacc : "a" | "b";
    Bnf ::= "a";
    Character -> '+';
    Empty -> %empty | epsilon;
    Prec -> "-" NUM %prec NEG;
    Braces -> "a" { $$ = 1; };
    Result -> "a" => { $$ = 1 };
    Brackets -> "a" ["b"];
    Angles -> <x:Yacc> => x;
    Comma -> "a" => (),;
    End -> "a" EOF;
}

fn main() {}
