//! `rightmost import`: a yacc or textbook grammar as a `grammar!`.

use std::io::Write;

use crate::console::Console;
use crate::failure::Outcome;
use crate::input::GrammarFile;

/// Print a yacc or textbook grammar as a `grammar!`
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let (_, loaded) = self.file.load(console)?;
        for id in loaded.grammar.productions() {
            writeln!(console, "{};", loaded.grammar.show_production(id))?;
        }
        Ok(())
    }
}
