//! The two grammars by which the language is introduced.

use rightmost::grammar;

#[test]
#[allow(unreachable_pub)]
fn a_typed_grammar() -> Result<(), rightmost::BoxError> {
    grammar! {
        pub struct Calc;

        token Num: i64 = r"[0-9]+" => $1.parse()?;

        E: i64 -> l:E "+" r:T => l + r
                | T;
        T: i64 -> T "*" F => $1 * $3
                | F;
        F: i64 -> Num
                | "(" E ")";
    }

    assert_eq!(Calc.parse("1 + 2 * 3")?, 7);
    assert_eq!(Calc.parse("(1 + 2) * 3")?, 9);
    Ok(())
}

#[test]
fn a_textbook_grammar() {
    grammar! {
        E -> E "+" T | T;
        T -> "id" | "(" E ")";
    }

    assert!(Grammar.parse("(id + id)").is_ok());
    assert!(Grammar.parse("(id + id").is_err());
}
