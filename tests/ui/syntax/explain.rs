//! Examples that cannot be read.

rightmost::grammar! {
    E -> "(" E ")" | "a";

    explain => "nothing";
    explain "(" _ ")" => "in the middle";
    explain "(" "[" => "no such token";
    explain "("? ")" => "an option";
    explain "(" E => "a rule";
    explain "(" ")";
    explain "(" ")" => message;
}

fn main() {}
