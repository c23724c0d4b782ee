//! The subcommands. Each declares its arguments beside its code.

mod check;
mod completions;
mod import;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, Parser, Subcommand};
use lr_core::Algorithm;

use crate::console::Console;
use crate::failure::Outcome;

/// Check, import and explore LR grammars.
///
/// FILE is Rust source that holds `grammar!`, a yacc or Bison file, or a grammar in textbook
/// notation. `-` is standard input.
#[derive(Parser)]
#[command(name = "rightmost", version, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// When to use colour; `auto` is on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub(crate) color: ColorChoice,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Check(check::Args),
    Import(import::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, console: &mut Console) -> Outcome {
        match self {
            Self::Check(args) => args.run(console),
            Self::Import(args) => args.run(console),
            Self::Completions(args) => args.run(console),
        }
    }
}

/// Reads the value of an `--algorithm` that must be one of the LR ones.
fn lr_algorithm() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| Algorithm::from_name(&name).ok_or("no such algorithm"))
}
