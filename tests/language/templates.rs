//! Templates: their types, their arguments and their recursion.

use rightmost::grammar;

type Marks<'a> = Vec<(&'a str, u8)>;

grammar! {
    token N: u8 = r"[0-9]" => $1.parse()?;
    token Id = r"[a-z]+";

    Pair<A, B>: (A, B) -> A ":" B;
    Braced<X>: X -> "{" X "}";
    Tree<Leaf>: Vec<Leaf> -> Leaf => vec![$1]
                           | "(" mut left:Tree<Leaf> right:Tree<Leaf> ")" => { left.extend(right); left };
    #[inline] Either<A, B>: Result<A, B> -> A => Ok($1);
    Either<L, R> -> R => Err($1);
    Items<X>: <Vec<X> as IntoIterator>::IntoIter -> X* => $1.into_iter();
    Marked<M>: Vec<(M, u8)> -> (M N)+;
    Unit -> "~";

    pub Map: Vec<(&'input str, Vec<u8>)> -> Braced<Pair<Id, Braced<N*>> ** ",">;
    pub Leaves: Vec<u8> -> Tree<N>;
    pub Mixed: Vec<Result<u8, &'input str>> -> Either<N, Id>+;
    pub Kept: ((&'input str, ()), Marks<'input>, Vec<u8>) -> Pair<"!", Unit> Marked<"+"> ";" ("+" N)+;
    pub Sum: u8 -> Items<(N ".")> => $1.sum();
}

#[test]
fn arguments_may_be_any_symbol() {
    assert_eq!(Grammar.parse("{a: {1 2}, b: {}}").unwrap(), [("a", vec![1, 2]), ("b", vec![])]);
    assert_eq!(Grammar.sum_parser().parse("1. 2.").unwrap(), 3);
}

#[test]
fn a_template_may_use_itself() {
    assert_eq!(Grammar.leaves_parser().parse("(1 ((2 3) 4))").unwrap(), [1, 2, 3, 4]);
}

#[test]
fn a_template_may_be_inlined_and_have_several_statements() {
    assert_eq!(Grammar.mixed_parser().parse("1 a").unwrap(), [Ok(1), Err("a")]);
}

#[test]
fn a_parameter_is_never_punctuation() {
    let kept = Grammar.kept_parser().parse("!:~ +1 ; +2").unwrap();
    assert_eq!(kept, (("!", ()), vec![("+", 1)], vec![2]));
}

#[test]
fn a_parameter_is_substituted_only_where_a_type_stands() {
    const N: usize = 2;
    trait Shown {
        fn show(&self) -> String;
    }
    impl Shown for u8 {
        fn show(&self) -> String {
            self.to_string()
        }
    }
    grammar! {
        token Byte: u8 = r"[0-9]" => $text.parse()?;
        S: String -> Iter<Byte> Pair<Byte> Bytes<Byte> Dyn<Byte> Call<Byte>
            => format!("{} {:?} {:?} {} {}", $1.sum::<u8>(), $2, $3, $4.show(), $5(1));

        Iter<Item>: Box<dyn Iterator<Item = Item>> -> Item+ ";" => Box::new($1.into_iter());
        Pair<N>: [N; N] -> N N => [$1, $2];
        Bytes<T>: [u8; size_of::<(T, T)>() + T::BITS as usize - 8] -> T => [$1; 2];
        Dyn<Shown>: Box<dyn Shown> -> Shown => Box::new($1);
        Call<T>: fn(byte: T) -> T -> T => u8::reverse_bits;
    }
    assert_eq!(Grammar.parse("1 2; 3 4 5 6 7").unwrap(), "3 [3, 4] [5, 5] 6 128");
}

#[test]
fn the_argument_never_leaves_out_what_needs_it() {
    grammar! {
        S: u8 -> "on" Item<"x"> | "off" Item<!>;
        Item<X>: u8 -> X "alone" => 1
                     | "option" X? => 2 + u8::from($2.is_some())
                     | "group" (X | "y") => 4
                     | ((X "y") | X) "nested" => 5
                     | "passed" Inlined<(X "y")>;
        #[inline]
        Inlined<X>: u8 -> X => 6 | "z" => 7;
    }
    for (text, on, off) in [
        ("x alone", Some(1), None),
        ("option", Some(2), Some(2)),
        ("option x", Some(3), None),
        ("group x", Some(4), None),
        ("group y", Some(4), Some(4)),
        ("x y nested", Some(5), None),
        ("passed x y", Some(6), None),
        ("passed z", Some(7), Some(7)),
    ] {
        let values = ["on", "off"].map(|flag| Grammar.parse(&format!("{flag} {text}")).ok());
        assert_eq!(values, [on, off], "{text}");
    }
    assert_eq!(Grammar.parser().expected("off group").unwrap(), [r#""y""#]);
}
