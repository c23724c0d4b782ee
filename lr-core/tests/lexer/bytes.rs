//! Lexers of bytes, whose patterns match as `regex::bytes` does with Unicode off.

use fastrand::Rng;
use lr_core::lexer::{Context, Error, Lexer, MAIN, Pattern, Spec, Unit};
use regex::bytes::RegexBuilder;

use crate::{literal, regex, spec};

/// Bytes on the edges of the classes below, and characters in UTF-8, whole and in part.
const PIECES: &[&[u8]] = &[
    b"a",
    b"a",
    b"K",
    b"k",
    b"0",
    b" ",
    b"\n",
    b"\0",
    b"\x7f",
    b"\x80",
    b"\x85",
    b"\xa0",
    b"\xc9",
    b"\xe9",
    b"\xff",
    b"\xc3",
    b"\xc3\xa9",
    b"\xc3\x89",
    b"\xe2\x84\xaa",
    b"\xed\xa0\x80",
    b"\xf0\x9f\x98\x80",
];

const ATOMS: &str = r"a é \xe9 \xff \x00 . (?s:.) [^a] [^\xff\n] [\x7f-\xa0] \w \W \s \S \d
    (?i:k) (?i:\xe9) [[:^alpha:]] (?u:.) (?u:[^a]) (?u:[À-ÿ]) (?ui:k) (?ui:é) (?u:\xe9) (?u:\s)";

fn lexer(spec: &Spec) -> Result<Lexer, Vec<Error>> {
    let mut context = Context::default();
    context.unit = Unit::Byte;
    Lexer::with_context(spec, &context)
}

/// The length of the token that some bytes start with.
fn first_token(lexer: &Lexer, bytes: &[u8]) -> Option<usize> {
    let lexeme = lexer.next_in(MAIN, bytes, 0, |_| true);
    lexeme.terminal.filter(|_| lexeme.start == 0).map(|_| lexeme.end)
}

/// A regular expression that does not match the empty string.
fn random_regex(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng.choice(Vec::from_iter(ATOMS.split_whitespace())).unwrap().into();
    }
    let (left, right) = (random_regex(rng, depth - 1), random_regex(rng, depth - 1));
    match rng.u8(..4) {
        0 => format!("({left}|{right})"),
        1 => format!("({left}){}", rng.choice(["+", "{2}", "{1,3}"]).unwrap()),
        _ => format!("{left}({right}){}", rng.choice(["", "?", "*"]).unwrap()),
    }
}

#[test]
fn the_longest_match_is_that_of_the_regex_crate() {
    let (mut rng, mut matches) = (Rng::with_seed(1), 0);
    for depth in (0..3).cycle().take(400) {
        let source = random_regex(&mut rng, depth);
        let lexer = lexer(&Spec { skip_whitespace: false, ..spec([regex(&source)]) }).unwrap();
        let whole = RegexBuilder::new(&format!("^(?:{source})$")).unicode(false).build().unwrap();
        for length in (1..5).cycle().take(40) {
            let pieces = (0..length).flat_map(|_| *rng.choice(PIECES).unwrap());
            let bytes: Vec<u8> = pieces.copied().collect();
            let longest = (1..=bytes.len()).rfind(|&end| whole.is_match(&bytes[..end]));
            assert_eq!(first_token(&lexer, &bytes), longest, "{source} on {bytes:x?}");
            matches += usize::from(longest.is_some());
        }
    }
    assert!(matches > 2000, "only {matches} texts matched");
}

#[test]
fn a_literal_folds_only_ascii_case_even_through_a_name() {
    let caseless = Pattern::CaselessLiteral(Unit::Byte.decode(b"k\xe9"));
    let mut context = Context::default();
    (context.unit, context.patterns) = (Unit::Byte, vec![("Name".into(), caseless.clone())]);
    for pattern in [caseless, regex("(?&Name)"), regex("(?ui:(?&Name))")] {
        let lexer = Lexer::with_context(&spec([pattern]), &context).unwrap();
        let texts = [&b"K\xe9"[..], b"k\xc9", b"k\xc3\xa9"];
        assert_eq!(texts.map(|text| first_token(&lexer, text)), [Some(2), None, None]);
    }
}

#[test]
fn only_ascii_whitespace_is_skipped_and_no_byte_order_mark() {
    let lexer = lexer(&spec([literal("a")])).unwrap();
    let start = |bytes: &[u8]| lexer.next_in(MAIN, bytes, 0, |_| true).start;
    let skipped = (0..=u8::MAX).filter(|&byte| start(&[byte, b'a']) == 1);
    assert_eq!(Vec::from_iter(skipped), b"\t\n\x0b\x0c\r ");
    assert_eq!(start(b"\xef\xbb\xbfa"), 0);
}

#[test]
fn a_literal_of_other_characters_is_refused() {
    let errors = lexer(&spec([literal("€")])).unwrap_err();
    assert!(errors[0].to_string().starts_with("this literal has '€', which stands for no byte"));
}
