//! Soft tokens.

use rightmost::grammar;

use crate::complaint;

/// In both grammars one state reduces on the soft token in one context and not in another, so a
/// lookahead that is merged, or a default reduction, makes the token look acceptable.
macro_rules! under {
    ($($algorithm:ident)*) => {$(
        mod $algorithm {
            use rightmost::grammar;

            #[test]
            fn a_soft_keyword_is_a_name_where_it_cannot_be_taken() {
                grammar! {
                    #![algorithm($algorithm)]
                    token Name = r"[a-z]+";
                    soft "get";

                    S: String -> Key name:Name => format!("get {name}")
                               | "!" Key "get" => "two keywords".into()
                               | name:Name => format!("name {name}");
                    Key -> "get";
                }
                assert_eq!(Grammar.parse("get get").unwrap(), "get get");
                assert_eq!(Grammar.parse("! get get").unwrap(), "two keywords");
                assert_eq!(Grammar.parse("getter").unwrap(), "name getter");
                assert_eq!(Grammar.parse("get getter").unwrap(), "get getter");
                assert_eq!(Grammar.parse("get get get").unwrap_err().span().start, 8);
            }

            #[test]
            fn a_soft_shift_closes_two_brackets() {
                grammar! {
                    #![algorithm($algorithm)]
                    type Value = String;
                    token Generic = r"[AB]";
                    token Name = r"[a-zC]";
                    soft ">>";

                    S -> Applied | l:Atom ">>" r:Atom => format!("shift({l}, {r})");
                    Applied -> name:Generic "<" of:Type ">" => format!("{name}({of})");
                    Type -> Atom | Applied;
                    Atom -> name:Name => name.into();
                }
                assert_eq!(Grammar.parse("A<B<C>>").unwrap(), "A(B(C))");
                assert_eq!(Grammar.parse("A<B<A<C>>>").unwrap(), "A(B(A(C)))");
                assert_eq!(Grammar.parse("a >> b").unwrap(), "shift(a, b)");
                assert_eq!(Grammar.parse("A<C>>").unwrap_err().span().start, 4);
            }
        }
    )*};
}

under!(lr0 slr lalr ielr lr1);

#[test]
fn a_refused_token_with_no_rival_is_named_in_the_error() {
    grammar! {
        soft "async";
        S -> "async" "fn";
    }
    let text = "async async";
    let message = r#"expected "fn", found "async" at line 1, column 7"#;
    assert_eq!(complaint(text, Grammar.parse(text)), ("async", message.into()));
}

#[test]
fn refusals_fall_through_several_soft_tokens() {
    grammar! {
        soft ">>=", ">>", ">=";
        S: u8 -> "a" ">>=" => 1 | "b" ">>" "=" => 2 | "c" ">" ">=" => 3 | "d" ">" ">" "=" => 4;
    }
    let parsed = ["a>>=", "b>>=", "c>>=", "d>>="].map(|text| Grammar.parse(text).unwrap());
    assert_eq!(parsed, [1, 2, 3, 4]);
}

#[test]
fn a_soft_newline_is_whitespace_where_it_cannot_be_taken() {
    grammar! {
        soft "\n";
        Lines: usize -> (Sum "\n")+ => $1.len();
        Sum -> Sum "+" "n" | "n";
    }
    assert_eq!(Grammar.parse("\nn + \n n \n\n n\n").unwrap(), 2);
}

#[test]
fn a_token_is_inserted_so_that_a_soft_one_fits() {
    grammar! {
        token Name = r"[a-z]+";
        soft "end";
        insert ";" before "end", $end;
        Count: usize -> (Statement ";")* => $1.len();
        Statement -> "let" Name | "do" Count "end" => ();
    }
    assert_eq!(Grammar.parse("do let a end; do let end end").unwrap(), 2);
}
