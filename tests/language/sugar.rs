//! Options, repetitions, groups, inlining, and the values of alternatives without an action.

use rightmost::grammar;

#[test]
fn an_option_adds_no_conflict() {
    grammar! { T: usize -> "a" => 0 | "&" "a"? T => 1 + 10 * usize::from($2.is_some()) + $3; }
    assert_eq!(Grammar.parse("& a").unwrap(), 1);
    assert_eq!(Grammar.parse("& a a").unwrap(), 11);
    assert_eq!(Grammar.parse("& a & a").unwrap(), 12);
    assert!(Grammar.parse("& a a a").is_err());
}

#[test]
fn twenty_options_in_one_alternative() {
    grammar! {
        S: String -> "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"? "j"?
                     "k"? "l"? "m"? "n"? "o"? "p"? "q"? "r"? "s"? "t"?
            => [$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20]
                .into_iter().flatten().collect();
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text: String = ('a'..='t').filter(|_| rng.bool()).collect();
        assert_eq!(Grammar.parse(&text).unwrap(), text);
    }
    assert_eq!(Grammar.parse("").unwrap(), "");
    assert!(Grammar.parse("ts").is_err());
    assert!(Grammar.parse("aa").is_err());
}

#[test]
fn many_options_add_no_conflict_either() {
    grammar! {
        T: u8 -> "a" => 0
               | "&" "b"? "c"? "d"? "e"? "f"? "a"? T => $8 + 1
               | "&" "b"? "c"? "d"? "e"? "f"? "a" "!" => 100;
    }
    assert_eq!(Grammar.parse("& b f a a").unwrap(), 1);
    assert_eq!(Grammar.parse("& & e a !").unwrap(), 101);
}

#[test]
fn repetitions() {
    grammar! {
        token N: u8 = r"[0-9]" => $1.parse()?;
        pub Star: Vec<u8> -> N*;
        pub Plus: Vec<u8> -> N+;
        pub Stars: Vec<u8> -> N ** ",";
        pub Pluses: Vec<u8> -> N ++ ("," | ";");
        pub Rows: Vec<Vec<u8>> -> (N+ ";")*;
        pub Trailing: Option<Vec<u8>> -> (N ++ "," ","?)?;
    }
    assert_eq!(Grammar.star_parser().parse("").unwrap(), []);
    assert_eq!(Grammar.star_parser().parse("1 2").unwrap(), [1, 2]);
    assert_eq!(Grammar.plus_parser().parse("1 2 3").unwrap(), [1, 2, 3]);
    assert!(Grammar.plus_parser().parse("").is_err());
    assert_eq!(Grammar.stars_parser().parse("").unwrap(), []);
    assert!(Grammar.stars_parser().parse("1,").is_err());
    assert_eq!(Grammar.pluses_parser().parse("1, 2; 3").unwrap(), [1, 2, 3]);
    assert_eq!(Grammar.rows_parser().parse("1 2; 3;").unwrap(), [vec![1, 2], vec![3]]);
    assert_eq!(Grammar.trailing_parser().parse("1, 2,").unwrap(), Some(vec![1, 2]));
    assert!(Grammar.trailing_parser().parse(",").is_err());
}

#[test]
fn a_repetition_is_shared_so_alternatives_may_begin_with_it() {
    grammar! {
        S: usize -> "a"* "x" => $1.len() | "a"+ "y" => 0 | "a"* "a" "z" => 100;
    }
    assert_eq!(Grammar.parse("a a x").unwrap(), 2);
    assert_eq!(Grammar.parse("a a y").unwrap(), 0);
    assert_eq!(Grammar.parse("a a z").unwrap(), 100);
}

#[test]
fn punctuation_is_dropped() {
    grammar! {
        token Id = r"[a-z]+";
        token Arrow = "->";
        Nothing -> "~";
        pub One: &'input str -> "(" Id ")" Nothing ";"* ("." ".")? "," ++ Id;
        pub Two: (&'input str, &'input str) -> Id "=" Id;
        pub Alone: &'input str -> "+";
        pub Choice: (&'input str, &'input str) -> Id ("+" | "-") ";";
        pub UnitChoice: &'input str -> Id (Nothing | "!" "!");
        pub Named: (&'input str, &'input str) -> Id Arrow "->";
        pub Nested: Option<(&'input str, Vec<&'input str>)> -> "[" (Id ":" Id*)? "]";
        pub Ignored -> Id (Id | Nothing);
    }
    assert_eq!(Grammar.parse("(a) ~ ;; .. , x ,").unwrap(), "a");
    assert_eq!(Grammar.two_parser().parse("a = b").unwrap(), ("a", "b"));
    assert_eq!(Grammar.alone_parser().parse("+").unwrap(), "+");
    assert_eq!(Grammar.choice_parser().parse("a - ;").unwrap(), ("a", "-"));
    assert_eq!(Grammar.unit_choice_parser().parse("a !!").unwrap(), "a");
    assert_eq!(Grammar.named_parser().parse("a -> ->").unwrap(), ("a", "->"));
    assert_eq!(Grammar.nested_parser().parse("[a: b c]").unwrap(), Some(("a", vec!["b", "c"])));
    assert!(Grammar.ignored_parser().parse("a ~").is_ok());
}

#[test]
fn inlining_removes_a_conflict() {
    grammar! {
        S: u8 -> A "x" "y" | B "x" "z";
        #[inline] A: u8 -> "a" => 1;
        #[inline] B: u8 -> "a" => 2;
    }
    assert_eq!(Grammar.parse("a x y").unwrap(), 1);
    assert_eq!(Grammar.parse("a x z").unwrap(), 2);
}

#[test]
fn inlined_actions_run_from_left_to_right_even_if_nothing_reads_them() {
    grammar! {
        struct Log(String);
        S: &'input str -> Note? "a"? "b"? "c"? "d"? ";" Note Quiet Id (Note ++ Quiet) Quiet
            => { self.0.push('$'); $9 }
                        | "(" Quiet Id Quiet ")";
        token Id = r"[x-z]";
        #[inline] Note: usize -> ("1" | "2" | "3") => { self.0.push_str($1); self.0.len() };
        #[inline] Quiet -> "." => self.0.push('.');
    }
    let mut log = Log(String::new());
    assert_eq!(log.parse("1 a d ; 2 . x 3 . 3 .").unwrap(), "x");
    // The repetition is a rule, which is reduced before the alternative around it.
    assert_eq!(log.0, "3.312..$");
    log.0.clear();
    assert_eq!(log.parse("(. y .)").unwrap(), "y");
    assert_eq!(log.0, "..");
}

#[test]
fn literals_in_any_case_keep_their_text() {
    grammar! {
        #![ignore_case]
        token Id = r"[a-z]+";
        S: (&'input str, &'input str) -> "select" Id "FROM" "from" => ($1, $2);
    }
    assert_eq!(Grammar.parse("SeLeCt x from FROM").unwrap(), ("SeLeCt", "x"));
    assert!(Grammar.parse("select X from from").is_err());
}

#[test]
fn the_end_of_input_is_a_symbol() {
    grammar! {
        Lines: usize -> Line+ => $1.len();
        Line -> "a" (";" | $end);
    }
    assert_eq!(Grammar.parse("a; a").unwrap(), 2);
    assert_eq!(Grammar.parse("a; a;").unwrap(), 2);
    assert!(Grammar.parse("a a").is_err());
}

#[test]
fn the_start_rule_is_the_first_that_is_public_or_else_plain() {
    grammar! { struct Public; A -> "a"; pub B -> "b" A; pub C -> "c"; }
    grammar! { struct Plain; T<X> -> X X; #[inline] I -> "i"; S -> T<I>; }
    assert!(
        Public.parse("b a").is_ok() && Public.parse("a").is_err() && Public.parse("c").is_err()
    );
    assert!(Public.c_parser().parse("c").is_ok());
    assert!(Plain.parse("i i").is_ok());
}

#[test]
fn an_element_of_a_separated_list_may_have_the_lists_own_mark() {
    grammar! {
        S: Vec<Vec<&'input str>> -> "+" "a"+ ++ "," => $2 | "*" "b"* ++ "," => $2 | "!" "c"+ ** "," => $2;
    }
    assert_eq!(Grammar.parse("+ a a, a").unwrap(), [vec!["a", "a"], vec!["a"]]);
}
