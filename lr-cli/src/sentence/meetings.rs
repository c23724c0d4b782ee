//! Showing the phrases of an input that readings derived in several ways.

use std::ops::Range;

use lr_core::Ambiguity;
use lr_core::check::Severity;
use lr_core::classic::Meetings;
use serde_json::json;

use super::Sentence;
use crate::console::Console;
use crate::diagnostic::{self, Diagnostic};
use crate::failure::Failure;
use crate::subject::Subject;
use crate::view::{Block, Column, Table, Value, View};

impl Sentence {
    /// Adds what `#[prefer]` decided, and for JSON what it left ambiguous.
    pub(crate) fn add_meetings<'a>(
        &self,
        view: View<'a>,
        subject: &'a Subject,
        meetings: &Meetings,
    ) -> View<'a> {
        let rows = meetings.preferred.iter().map(|it| {
            let losers = it.losers.iter().map(|&id| Value::code(subject.production(id)));
            [
                Value::Form(subject.names(&self.symbols[it.span.clone()])),
                Value::code(subject.production(it.winner)),
                Value::List("  and  ", losers.collect()),
                Value::Number(it.span.start),
                Value::Number(it.span.end),
            ]
        });
        let columns = [
            Column::left("phrase", "phrase"),
            Column::left("production", "read as"),
            Column::left("over", "rather than"),
            Column::hidden("start"),
            Column::hidden("end"),
        ];
        let ambiguity =
            meetings.ambiguity.as_ref().map(|Ambiguity { span, productions, .. }| {
                let alternatives = productions.map(|id| subject.production(id));
                json!({ "start": span.start, "end": span.end, "alternatives": alternatives })
            });
        view.with(Table::new("preferred", "Decided by preference", columns, rows))
            .with(Block::Data("ambiguity", ambiguity.into()))
    }

    /// Reports an ambiguity as the error that a parser would give.
    pub(crate) fn reject_as_ambiguous(
        &self,
        subject: &Subject,
        ambiguity: &Ambiguity,
        console: &mut Console,
    ) -> Failure {
        console.fail(&self.source, &[self.ambiguous(subject, ambiguity)])
    }

    /// Reports an ambiguity, of which one tree has been shown.
    pub(crate) fn warn_of(&self, subject: &Subject, ambiguity: &Ambiguity, console: &mut Console) {
        let mut warning = self.ambiguous(subject, ambiguity);
        warning.severity = Severity::Warning;
        console.report(&self.source, &[warning.note("the tree is that of one reading")]);
    }

    fn ambiguous(&self, subject: &Subject, ambiguity: &Ambiguity) -> Diagnostic {
        let title = match ambiguity.productions.map(|id| subject.production(id)) {
            [first, second] if first == second => format!("`{first}` in two ways"),
            [first, second] => format!("`{first}` or as `{second}`"),
        };
        let title = format!("ambiguous input: this can be read as {title}");
        diagnostic::error(self.place(&ambiguity.span), title)
    }

    /// Where some symbols are in the source. If there are none, that is after the one before.
    fn place(&self, span: &Range<usize>) -> Range<usize> {
        let end = self.ranges[..span.end].last().map_or(0, |range| range.end);
        self.ranges[span.clone()].first().map_or(end, |range| range.start)..end
    }
}
