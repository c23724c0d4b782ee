//! `rightmost table`: the table that drives each method's parser.

pub(super) mod lr;
pub(super) mod operator;
pub(super) mod predictive;

use super::method::Method;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::grammar_file::GrammarFile;
use crate::subject::Subject;
use crate::view::{Block, Format, Group, View};

/// Show the ACTION and GOTO tables, the LL(1) table, or the precedence relations
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost table grammar.txt --algorithm slr
  rightmost table grammar.txt --algorithm ll1 --format markdown
  rightmost table grammar.txt --algorithm operator
  rightmost table parser.y --state 42")]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    /// The method whose table to show [default: what the grammar declares, or ielr]
    #[arg(short, long, value_parser = Method::parser())]
    algorithm: Option<Method>,

    /// Show only the rows of these LR states
    #[arg(short, long, value_name = "NUMBERS", value_delimiter = ',')]
    state: Vec<usize>,

    /// The form of the output
    #[arg(short, long, default_value = "text")]
    format: Format,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        if matches!(self.algorithm, Some(Method::Ll1 | Method::Operator)) && !self.state.is_empty()
        {
            return Err(Failure::Usage("`--state` needs an LR algorithm".into()));
        }
        let subject = &Subject::load(&self.file, console)?;
        let named = |name: &str| View::default().with(Block::Data("algorithm", name.into()));
        let view = match self.algorithm {
            Some(Method::Ll1) => predictive::add(named("ll1"), subject),
            Some(Method::Operator) => {
                let table = operator::relations(subject).map_err(Failure::Faulty)?;
                operator::add(named("operator"), subject, &table)
            }
            method => {
                let table = subject.table(method.and_then(Method::algorithm), console)?;
                let view = named(table.automaton().algorithm().name());
                lr::add(view, subject, &table, &lr::selected(&table, &self.state)?)
            }
        };
        Ok(view.write(self.format, console)?)
    }
}

/// A column for each terminal.
fn terminal_columns<'a>(
    subject: &'a Subject,
    key: &'static str,
    heading: &'static str,
) -> Group<'a> {
    Group { key, heading, columns: subject.terminals().map(|it| subject.name(it)).collect() }
}
