//! Habits from yacc and Bison.

rightmost::grammar! {
    %token NUM;
    %left '+';
    %type <int> exp;
    %start exp;
    %expect 1;
    %{ int depth; %};
    %%;
    exp : "a" | "b";
    Character -> '+';
    Empty -> %empty | | "a";
    Prec -> "-" NUM %prec NEG | NUM %dprec 1;
    Named -> exp[left] "+";
    Braces -> "a" { $$ = 1; } | "a" { depth += 1; } "b";
    Values -> exp => { $$ = 1 } | exp => $<int>1 | exp => $-1 | exp => $exp | exp => $[left];
    Locations -> exp => @1.first_line | exp => f(@$);
    Undeclared -> "a" => 1 | IDENTIFIER;
}

fn main() {}
