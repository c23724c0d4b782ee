//! Generic structs, and types that are awkward to name in generated code.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::ops::Add;
use std::str::FromStr;

use rightmost::grammar;

#[test]
fn a_where_clause() {
    grammar! {
        struct Sum<N> where N: FromStr + Add<Output = N>, N::Err: std::error::Error + Send + Sync + 'static {
            number: PhantomData<N>,
        }
        token Num: N = r"[0-9.]+" => $1.parse()?;
        E: N -> Num | E "+" Num => $1 + $3;
    }
    assert_eq!(Sum::<u8> { number: PhantomData }.parse("1 + 2").unwrap(), 3);
    assert!(Sum::<u8> { number: PhantomData }.parse("1.5").is_err());
}

#[test]
fn associated_types() {
    trait Builder {
        type Node;
        type Fault;
        fn leaf(&mut self) -> Result<Self::Node, Self::Fault>;
        fn list(&mut self, items: Vec<Self::Node>) -> Self::Node;
    }
    struct Count;
    impl Builder for Count {
        type Node = usize;
        type Fault = String;
        fn leaf(&mut self) -> Result<usize, String> {
            Ok(1)
        }
        fn list(&mut self, items: Vec<usize>) -> usize {
            items.iter().sum()
        }
    }
    grammar! {
        struct Build<'b, B: Builder>(&'b mut B);
        type Error = B::Fault;
        Node: B::Node -> "x" => self.0.leaf()? | List;
        List: <B as Builder>::Node -> "(" Node* ")" => self.0.list($2);
    }
    assert_eq!(Build(&mut Count).parse("(x (x x))").unwrap(), 3);
}

#[test]
fn parameters_that_no_rule_uses() {
    grammar! {
        struct Idle<'a, T: ?Sized, const N: usize = 2>(PhantomData<&'a T>);
        S: [u8; N] -> "a" => [7; N];
    }
    assert_eq!(Idle::<str>(PhantomData).parse("a").unwrap(), [7, 7]);
}

#[test]
fn input_only_inside_a_vec() {
    grammar! {
        token Word: Vec<&'input str> = r"[a-z.]+" => $text.split('.').collect();
        S: usize -> Word => $1.len();
    }
    assert_eq!(Grammar.parse(&String::from("a.b")).unwrap(), 2);
}

#[test]
fn a_struct_that_keeps_slices_of_the_text() {
    grammar! {
        struct Names<'input> { seen: &'input RefCell<Vec<String>>, last: Option<&'input str> }
        token Id = r"[a-z]+";
        S -> Name*;
        Name -> Id => { self.seen.borrow_mut().push($1.into()); self.last = Some($1) };
    }
    let (seen, text) = (RefCell::default(), String::from("a b"));
    let mut names = Names { seen: &seen, last: None };
    names.parse(&text).unwrap();
    assert_eq!((names.last, seen.borrow().len()), (Some("b"), 2));
}

#[test]
fn function_types_have_arrows_of_their_own() {
    grammar! {
        token Neg: fn(i8) -> i8 = "-" => i8::wrapping_neg;
        token Digits: Box<dyn Iterator<Item = i8>> = "#" => Box::new(1..4);
        S: i8 -> Twice Digits => $2.map($1).sum();
        Twice: Box<dyn Fn(i8) -> i8> -> Once => { let once = $1; Box::new(move |n| 2 * once(n)) };
        Once: fn(i8) -> i8 -> Neg;
    }
    assert_eq!(Grammar.parse("- #").unwrap(), -12);
}

#[allow(unreachable_pub)]
mod public {
    /// Neither `Clone`, `Default` nor `Debug`, and not visible outside.
    struct Secret(u8);

    rightmost::grammar! {
        /// A parser with private types inside.
        pub struct Open;
        token One: Secret = "1" => Secret(1);
        pub S: u8 -> Inner* => $1.iter().map(|secret| secret.0).sum();
        Inner: Secret -> One | "(" Inner ")";
    }
}

#[test]
fn private_types_under_a_public_struct() {
    assert_eq!(public::Open.parse("1 (1)").unwrap(), 2);
}
