//! `rightmost trace`: a parse, step by step.

mod lr;
mod operator;
mod predictive;

use lr_core::classic::{Meetings, Stop};
use lr_core::{ProductionId, Symbol, Terminal};

use super::method::Method;
use crate::console::Console;
use crate::failure::Outcome;
use crate::grammar_file::GrammarFile;
use crate::sentence::{Sentence, SentenceArgs};
use crate::subject::Subject;
use crate::view::{Block, Column, Format, Table, Value, View};

/// Show a parse step by step
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost trace grammar.txt 'i+i*i'
  rightmost trace grammar.txt 'i+i*i' --algorithm ll1
  rightmost trace src/calc.rs '1 + 2 * 3'
  rightmost trace src/calc.rs --symbols 'Num + T'")]
pub(crate) struct Args {
    #[command(flatten)]
    file: GrammarFile,

    #[command(flatten)]
    input: SentenceArgs,

    /// The method to parse by [default: what the grammar declares, or ielr]
    #[arg(short, long, value_parser = Method::parser())]
    algorithm: Option<Method>,

    /// The form of the output
    #[arg(short, long, default_value = "text")]
    format: Format,
}

/// What came of a parse.
struct Trace<'a> {
    steps: Table<'a>,
    stop: Option<Stop>,
    /// The tokens that would have let it go on.
    expected: Vec<Terminal>,
    /// What the user should know if it stopped.
    advice: Option<String>,
    /// What was decided where readings met, under a method that can fork.
    meetings: Option<Meetings>,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        let (subject, sentence) = &self.input.load(&self.file, console)?;
        let tracer = Tracer { subject, sentence };
        let trace = match self.algorithm {
            Some(Method::Ll1) => tracer.predictive(),
            Some(Method::Operator) => tracer.operator()?,
            method => tracer.lr(&subject.table(method.and_then(Method::algorithm), console)?),
        };
        let ambiguity = trace.meetings.as_ref().and_then(|it| it.ambiguity.as_ref());
        let accepted = trace.stop.is_none() && ambiguity.is_none();
        let mut view =
            View::default().with(Block::Data("accepted", accepted.into())).with(trace.steps);
        if let Some(meetings) = &trace.meetings {
            view = sentence.add_meetings(view, subject, meetings);
        }
        view.write(self.format, console)?;
        match (trace.stop, ambiguity) {
            (Some(stop), _) => {
                Err(sentence.reject(subject, stop, &trace.expected, trace.advice, console))
            }
            (None, Some(ambiguity)) => {
                Err(sentence.reject_as_ambiguous(subject, ambiguity, console))
            }
            (None, None) => Ok(()),
        }
    }
}

const STEP: Column = Column::right("step", "step");
const INPUT: Column = Column::right("input", "input");
const ACTION: Column = Column::left("action", "action");
const PRODUCTION: Column = Column::hidden("production");

/// Makes the cells that every method's trace has.
struct Tracer<'a> {
    subject: &'a Subject,
    sentence: &'a Sentence,
}

impl<'a> Tracer<'a> {
    /// A stack of symbols, on the end marker.
    fn stack(&self, symbols: &[Symbol]) -> Value<'a> {
        let mut names = self.subject.names(symbols);
        names.insert(0, self.subject.name(Terminal::END));
        Value::Form(names)
    }

    /// The input from a position on, with the end marker.
    fn input(&self, position: usize) -> Value<'a> {
        let mut names = self.subject.names(&self.sentence.symbols[position..]);
        names.push(self.subject.name(Terminal::END));
        Value::Form(names)
    }

    fn production(&self, id: Option<ProductionId>) -> Value<'a> {
        id.map(|id| Value::code(self.subject.production(id))).into()
    }
}

/// The advice for a parse that stopped after it had to choose.
fn after_conflict(step: usize) -> String {
    format!(
        "step {step} chose in a conflict, so the input may be a sentence all the same; \
         `rightmost tree` tries every choice"
    )
}
