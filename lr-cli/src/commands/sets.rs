//! `rightmost sets`: FIRST and FOLLOW, SELECT, or FIRSTVT and LASTVT.

use lr_core::classic::{self, ll1};

use super::method::Method;
use super::table::operator;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::grammar_file::GrammarFile;
use crate::subject::Subject;
use crate::view::{Column, Format, Table, Value, View};

/// Show the FIRST and FOLLOW sets, or those of another method
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost sets grammar.txt
  rightmost sets grammar.txt --algorithm ll1        with SELECT
  rightmost sets grammar.txt --algorithm operator   FIRSTVT and LASTVT")]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    /// The method whose sets to show
    #[arg(short, long, value_parser = Method::parser())]
    algorithm: Option<Method>,

    /// The form of the output
    #[arg(short, long, default_value = "text")]
    format: Format,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let subject = &Subject::load(&self.file, console)?;
        let view = match self.algorithm {
            Some(Method::Operator) => {
                let table = operator::relations(subject).map_err(Failure::Faulty)?;
                View::default().with(outermost(subject, &table))
            }
            Some(Method::Ll1) => {
                View::default().with(first_and_follow(subject)).with(select(subject))
            }
            _ => View::default().with(first_and_follow(subject)),
        };
        Ok(view.write(self.format, console)?)
    }
}

fn first_and_follow(subject: &Subject) -> Table<'_> {
    let columns = [
        Column::left("nonterminal", ""),
        Column::hidden("nullable"),
        Column::left("first", "FIRST"),
        Column::left("follow", "FOLLOW"),
    ];
    let rows = subject.nonterminals().map(|nonterminal| {
        let is_nullable = subject.analysis.is_nullable(nonterminal.into());
        [
            subject.symbol(nonterminal),
            Value::Flag(is_nullable),
            Value::Set(subject.members(subject.analysis.first(nonterminal)), is_nullable),
            subject.set(subject.analysis.follow(nonterminal)),
        ]
    });
    Table::new("nonterminals", "Nonterminals", columns, rows)
}

pub(super) fn select(subject: &Subject) -> Table<'_> {
    let table = ll1::Table::new(subject.grammar(), &subject.analysis);
    let columns = [
        Column::right("number", ""),
        Column::left("production", ""),
        Column::left("select", "SELECT"),
    ];
    let rows = subject.productions().map(|id| {
        let number = Value::Number(subject.number(id));
        [number, Value::code(subject.production(id)), subject.set(table.select(id))]
    });
    Table::new("productions", "Productions", columns, rows)
}

pub(super) fn outermost<'a>(
    subject: &'a Subject,
    table: &classic::operator::Table<'_>,
) -> Table<'a> {
    let columns = [
        Column::left("nonterminal", ""),
        Column::left("firstvt", "FIRSTVT"),
        Column::left("lastvt", "LASTVT"),
    ];
    let row = |it| [subject.symbol(it), subject.set(table.first(it)), subject.set(table.last(it))];
    Table::new("nonterminals", "Nonterminals", columns, subject.nonterminals().map(row))
}
