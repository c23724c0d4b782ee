//! The ways to call a generated parser.
//!
//! These are macros, since the traits that a function would need as bounds are not public.

use rightmost::Tree;

/// What a method makes of valid input.
pub(crate) enum Made<T> {
    Value(T),
    Nothing,
    Tree(#[expect(dead_code, reason = "it is kept to be dropped off the clock")] Tree),
}

impl<T: PartialEq> Made<T> {
    /// Only values can be compared.
    pub fn agrees(&self, other: &Self) -> bool {
        !matches!((self, other), (Self::Value(one), Self::Value(other)) if one != other)
    }
}

/// Races `parse`, `recover`, `repair`, `check` and `tree` of a parser as `methods/INPUT/VARIANT`. `$source`
/// turns a text into what the parser takes.
macro_rules! race_methods {
    ($track:expr, $input:expr, $variant:literal, $parser:expr, $source:expr) => {{
        use $crate::methods::Made;
        use $crate::names::{CHECK, PARSE, RECOVER, REPAIR, TREE};

        $track.race_parsers_by(
            &format!("methods/{}/{}", $input.name, $variant),
            $input,
            &[
                (PARSE, &|text| $parser.parse($source(text)).ok().map(Made::Value)),
                (RECOVER, &|text| {
                    let recovered = $parser.recover($source(text));
                    recovered.value.filter(|_| recovered.errors.is_empty()).map(Made::Value)
                }),
                (REPAIR, &|text| {
                    let repaired = $parser.repair($source(text));
                    repaired.value.filter(|_| repaired.errors.is_empty()).map(Made::Value)
                }),
                (CHECK, &|text| $parser.check($source(text)).is_empty().then_some(Made::Nothing)),
                (TREE, &|text| {
                    let recovered = $parser.tree($source(text));
                    recovered.value.filter(|_| recovered.errors.is_empty()).map(Made::Tree)
                }),
            ],
            Made::agrees,
        )
    }};
}

/// Feeds tokens to a grammar's push parser, and gives its value unless there is an error.
macro_rules! push {
    ($grammar:expr, $tokens:expr) => {{
        let mut parser = $grammar.parser().push();
        for token in $tokens {
            parser.feed(token).ok()?;
        }
        parser.finish().ok()
    }};
}

pub(crate) use {push, race_methods};
