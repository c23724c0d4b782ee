//! Expressions by Rightmost, on its default settings and with a rule for each level.

use super::actions::{digest, divide, number, variable};

rightmost::grammar! {
    pub struct Expressions;
    type Value = i64;

    skip r"[ \t\r\n]+";
    token Number: i64 = r"[0-9]+" => number($text);
    token Name: i64 = r"[a-zA-Z_][a-zA-Z0-9_]*" => variable($text);

    Program -> () => 0
             | Program Or ";" => digest($1, $2);
    Or -> Or "|" And => { $1 | $3 }
        | And;
    And -> And "&" Shift => $1 & $3
         | Shift;
    Shift -> Shift "<<" Sum => $1.wrapping_shl($3 as u32)
           | Shift ">>" Sum => $1.wrapping_shr($3 as u32)
           | Sum;
    Sum -> Sum "+" Product => $1.wrapping_add($3)
         | Sum "-" Product => $1.wrapping_sub($3)
         | Product;
    Product -> Product "*" Atom => $1.wrapping_mul($3)
             | Product "/" Atom => divide($1, $3)
             | Atom;
    Atom -> Number
          | Name
          | "-" Atom => $2.wrapping_neg()
          | "(" Or ")";
}
