//! `#[shift]` and `#[reduce]`, which settle one conflict where it arises.

#![deny(deprecated)]

use rightmost::grammar;

#[test]
fn shift_gives_an_else_to_the_inner_if() {
    grammar! {
        S: String -> "x" => $1.into()
                   | #[shift("else")] "if" S => format!("({})", $2)
                   | "if" S "else" S => format!("({} or {})", $2, $4);
    }
    assert_eq!(Grammar.parse("if if x else x").unwrap(), "((x or x))");
}

#[test]
fn reduce_wins_over_a_shift_and_over_another_reduction() {
    grammar! {
        S: String -> E | "!" Type | "!" Name | "?" Type;
        E: String -> "x" => $1.into() | #[reduce] E "-" E => format!("({}-{})", $1, $3);
        Type: String -> "a" => "type".into() | "int" => "type".into();
        Name: String -> #[reduce($end)] "a" => "name".into();
    }
    assert_eq!(Grammar.parse("x - x - x").unwrap(), "((x-x)-x)");
    assert_eq!(Grammar.parse("! a").unwrap(), "name");
    assert_eq!(Grammar.parse("? a").unwrap(), "type");
}

#[test]
fn a_list_comes_before_no_list_and_both_before_precedence() {
    grammar! {
        left "+" "*";
        E: String -> "x" => $1.into()
                   | #[reduce] #[shift("*")] E "+" E => format!("({}+{})", $1, $3)
                   | E "*" E => format!("({}*{})", $1, $3);
    }
    assert_eq!(Grammar.parse("x + x * x + x").unwrap(), "((x+(x*x))+x)");
}

#[test]
fn through_options_and_groups_however_many() {
    grammar! {
        S: String -> "x" => $1.into()
            | #[shift("else")] "if" "a"? "b"? ("c" | "d")? "e"? "f"? S ("else" S)?
                => format!("({} {:?})", $7, $8);
    }
    assert_eq!(Grammar.parse("if a f if d x else x").unwrap(), r#"((x Some("x")) None)"#);
}

#[test]
fn through_templates_and_inlining() {
    grammar! {
        token Power = "^";
        E: String -> "x" => $1.into() | Right<Power> | Left;
        Right<Op>: String -> #[shift(Op)] #[reduce] E Op E => format!("({}{}{})", $1, $2, $3);
        #[inline] Left: String -> #[shift("^")] #[reduce("-")] E "-" E => format!("({}-{})", $1, $3);
    }
    assert_eq!(Grammar.parse("x - x ^ x ^ x - x").unwrap(), "((x-(x^(x^x)))-x)");
}
