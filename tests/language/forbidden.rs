//! Generated code trips none of these lints, and does not `allow` them either.

#![forbid(dead_code, unreachable_code, unreachable_patterns, unused, nonstandard_style)]
#![forbid(single_use_lifetimes, unused_lifetimes, redundant_lifetimes, elided_lifetimes_in_paths)]
#![forbid(unreachable_pub, unnameable_types, unused_qualifications, unused_results, unit_bindings)]
#![forbid(let_underscore_drop, trivial_casts, unused_macro_rules, meta_variable_misuse)]
#![forbid(missing_debug_implementations, explicit_outlives_requirements, unsafe_code)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery, clippy::allow_attributes)]
#![forbid(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::unreachable)]
#![forbid(clippy::indexing_slicing, clippy::string_slice, clippy::wildcard_enum_match_arm)]
#![forbid(clippy::let_underscore_must_use, clippy::shadow_unrelated, clippy::as_conversions)]

use rightmost::grammar;

fn fail() -> ! {
    std::process::abort()
}

fn give_up<T>() -> ! {
    std::process::exit(i32::from(size_of::<T>() > 0))
}

#[test]
fn with_the_built_in_lexer() {
    grammar! {
        struct Count<'a> { seen: &'a mut usize }
        token Num: usize = r"[0-9]+" => $text.parse()?;
        token Never: usize = "never" => fail();

        pub All: usize -> Row+ "."? => $1.into_iter().flatten().flatten().flatten().count();
        pub Unused -> "u" "a"? "b"? "c"? "d"? "e"? => *self.seen += $span.end;
        Row: Option<Vec<Option<usize>>> -> "[" (Item "!"?)? ++ "," "]" => Some($2) | "[" error ";" => None;
        Stop: fn() -> ! -> "stop" => fail;
        Item: usize -> n:Num => { *self.seen += n; $1 }
                     | Never
                     | "todo" => todo!()
                     | "fail" "now"? => fail()
                     | "method" => self.stop()
                     | "generic" => give_up::<u8>()
                     | "value" Stop => $2()
                     | "return" => return Err("no".into());
    }
    impl Count<'_> {
        fn stop(&self) -> ! {
            std::process::exit(i32::from(*self.seen > 0))
        }
    }
    let mut seen = 0;
    assert_eq!(Count { seen: &mut seen }.parse("[1, , 2!] [3]").ok(), Some(3));
    assert_eq!(seen, 6);
}

#[test]
fn with_a_lexer_of_the_users() {
    enum Token {
        Text(String),
        Pair { left: u8, right: u8 },
    }
    grammar! {
        type Token = Token;
        token Text: String = Token::Text(mut text) => { text.push('!'); text };
        token Pair: u8 = Token::Pair { left, right } if left > 0 => left + right;
        token Rest = _other;
        S: (String, u8) -> Text Pair Rest;
    }
    let pair = |left| Token::Pair { left, right: 2 };
    let tokens = [Token::Text("a".into()), pair(1), pair(0)];
    assert_eq!(Grammar.parse(tokens).ok(), Some(("a!".into(), 3)));
}

#[test]
fn with_a_pattern_that_matches_every_token() {
    grammar! {
        struct Any;
        type Token = u8;
        token Byte: u8 = byte => byte;
        S: u8 -> Byte;
    }
    assert_eq!(Any.parse([7]).ok(), Some(7));
}

mod nested {
    rightmost::grammar! {
        #[derive(Debug)]
        pub(super) struct Visible;
        pub First -> "a";
        pub Second -> "b";
    }
}

#[test]
fn with_methods_that_nothing_calls() {
    assert!(nested::Visible.second_parser().parse("b").is_ok());
}

#[test]
#[expect(deprecated)]
fn with_a_warning() {
    grammar! { S -> "a"; Unreachable -> "b"; }
    assert!(Grammar.parse("a").is_ok());
}
