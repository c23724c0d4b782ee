//! `rightmost check`: counts, conflicts and warnings.

use std::io::Write;

use lr_core::Algorithm;
use lr_core::check::check;

use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::input::GrammarFile;

/// Count a grammar's states, and explain its conflicts and warnings
#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    /// How to build the table [default: what the grammar declares, or ielr]
    #[arg(short, long, value_parser = super::lr_algorithm())]
    algorithm: Option<Algorithm>,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let (source, readings) = self.file.load_all(console)?;
        let mut faulty = false;
        for reading in readings {
            let Some(mut loaded) = reading else {
                faulty = true;
                continue;
            };
            loaded.options.algorithm = self.algorithm.unwrap_or(loaded.options.algorithm);
            let (grammar, lexer) = (&loaded.grammar, loaded.lexer.as_ref());
            let report = console.progress("checking", || check(grammar, lexer, &loaded.options));
            let found: Vec<_> = report.findings.iter().filter_map(|it| loaded.locate(it)).collect();
            console.report(&source, &found);
            if let Some(table) = &report.table {
                writeln!(
                    console,
                    "{} rules, {} states",
                    grammar.rule_count(),
                    table.state_count()
                )?;
            }
            faulty |= report.has_errors();
        }
        if faulty { Err(Failure::Reported) } else { Ok(()) }
    }
}
