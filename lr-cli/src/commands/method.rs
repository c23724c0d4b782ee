//! The values of `--algorithm`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lr_core::Algorithm;

/// A way to parse.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Lr(Algorithm),
    Ll1,
    Operator,
}

impl Method {
    /// Reads the name of any method.
    pub(super) fn parser() -> impl TypedValueParser<Value = Self> {
        PossibleValuesParser::new(lr_names().chain(["ll1", "operator"])).map(|name| {
            let other = if name == "ll1" { Self::Ll1 } else { Self::Operator };
            Algorithm::from_name(&name).map_or(other, Self::Lr)
        })
    }

    pub(super) fn algorithm(self) -> Option<Algorithm> {
        match self {
            Self::Lr(algorithm) => Some(algorithm),
            Self::Ll1 | Self::Operator => None,
        }
    }
}

/// Reads the name of an LR algorithm.
pub(super) fn lr_algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(lr_names())
        .try_map(|name| Algorithm::from_name(&name).ok_or("no such algorithm"))
}

fn lr_names() -> impl Iterator<Item = &'static str> {
    Algorithm::ALL.iter().map(|algorithm| algorithm.name())
}
