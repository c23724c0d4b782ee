//! Where an action ends, and what it can name.

#![deny(unused)]

use rightmost::grammar;

#[test]
fn only_a_lone_bar_ends_an_action() {
    grammar! {
        struct Bits(u8);
        S: bool -> B "or" B => $1 || $3 | Set => self.0 == 3 | "f" => [1].iter().any(|&n| n > 0);
        B: bool -> "0" => false | "1" => true;
        Set -> "set" => self.0 |= 2 | "both" => { self.0 = 1 | self.0 << 1 };
    }
    assert!(Bits(0).parse("0 or 1").unwrap() && !Bits(0).parse("0 or 0").unwrap());
    assert!(Bits(1).parse("set").unwrap() && Bits(1).parse("both").unwrap());
    assert!(Bits(0).parse("f").unwrap());
}

#[test]
fn positions_have_fields_and_may_be_changed() {
    grammar! {
        S: Vec<u8> -> List P => { $1.extend([$2.0.1, $2.1, $2.0.0]); $1.extend($2.1..=$2.1); $1 };
        List: Vec<u8> -> "l" => vec![0];
        P: ((u8, u8), u8) -> "p" => ((1, 2), 3);
    }
    assert_eq!(Grammar.parse("l p").unwrap(), [0, 2, 3, 1, 3]);
}

#[test]
fn a_value_may_be_named_both_ways() {
    grammar! { S: String -> word:"a" _:"b" r#type:"c" => format!("{word}{}{}{}", $1, $2, r#type); }
    assert_eq!(Grammar.parse("a b c").unwrap(), "aabc");
}

#[test]
fn a_token_has_its_text_and_span() {
    grammar! {
        type Value = (usize, usize, usize);
        token Word = r"[a-z]+" => ($text.len(), $1.len(), $span.start);
        S -> Word;
    }
    assert_eq!(Grammar.parse(" abc").unwrap(), (3, 3, 1));
}

#[test]
fn an_action_may_return_an_error() {
    grammar! {
        type Error = String;
        S: u8 -> "a" Odd? => $2.unwrap_or(0);
        #[inline] Odd: u8 -> "1" => 1 | "2" => return Err("even".into());
    }
    assert_eq!(Grammar.parse("a 1").unwrap(), 1);
    assert_eq!(Grammar.parse("a 2").unwrap_err().into_action_error().unwrap(), "even");
}

#[test]
fn an_action_may_define_a_macro() {
    grammar! {
        S: usize -> "abc" => { macro_rules! twice { ($e:expr) => { 2 * $e }; } twice!($1.len()) };
    }
    assert_eq!(Grammar.parse("abc").unwrap(), 6);
}
