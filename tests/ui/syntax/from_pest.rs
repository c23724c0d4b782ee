//! Habits from pest.

rightmost::grammar! { struct Plain; pair = { key ~ "=" ~ value } key = { "k" } }
rightmost::grammar! { struct Atomic; name = @{ ASCII_ALPHA+ } }
rightmost::grammar! { struct Space; WHITESPACE = _{ " " } }

rightmost::grammar! {
    Sequence -> "a" ~ "b";
    Lookahead -> !"a" "b" => 1 | &"a" "b" | (!"c" ANY)*;
    Caseless -> ^"select";
    Range -> 'a'..'z';
    Counted -> "a"{2, 3};
    Tagged -> #first = "a";
    Builtin -> SOI ASCII_DIGIT PUSH("a") EOI;
}

fn main() {}
