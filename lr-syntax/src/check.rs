//! Checking a grammar that has been read, in the one way that the macro and the command share.

use lr_core::ParseTable;
use lr_core::check::{Lint, Options, Report, check_with_context};
use lr_core::pack::{Example, Explanations, Flaw};

use crate::diagnostic::{Diagnostic, Diagnostics, Extent, error_at};
use crate::model::{Explanation, Model};

/// All that can be built from a [`Model`], and all that is wrong with it.
pub struct Outcome {
    /// The table, the lexer and the causes of conflicts.
    pub report: Report,
    /// The situations that the `explain` statements describe, if there are any and no error.
    pub explanations: Option<Explanations>,
    /// The report's findings that are not `allow`ed, and the mistakes in `explain` statements.
    pub diagnostics: Vec<Diagnostic>,
}

impl Model {
    /// The options that the grammar sets for its check.
    pub fn options(&self) -> Options {
        let (file, mut options) = (&self.sites.file, Options::default());
        options.algorithm = file.algorithm.map_or(options.algorithm, |(algorithm, _)| algorithm);
        options.expected = file.expected_conflicts.map(|(counts, _)| counts);
        options.allow_ambiguous_forks = file.allowed.contains(Lint::AmbiguousFork);
        options
    }

    /// Builds the table and the lexer, explains their faults, and tries the `explain` statements.
    /// The options are the grammar's [own](Self::options), unless the caller changes them.
    pub fn check(&self, options: &Options) -> Outcome {
        let report = check_with_context(&self.grammar, self.lexer.as_ref(), &self.context, options);
        let mut diagnostics: Vec<_> =
            report.findings.iter().filter_map(|it| self.locate(it)).collect();
        let table = report.table.as_ref().filter(|_| !report.has_errors());
        if table.is_some_and(|table| table.forks().is_empty()) {
            diagnostics.extend(self.useless_preferences());
        }
        let explained = table.map_or(Ok(None), |table| self.explain(table));
        let explanations = explained.map_err(|errors| diagnostics.extend(errors)).ok().flatten();
        Outcome { report, explanations, diagnostics }
    }

    /// A warning for each `#[prefer]`, given that the table has no fork.
    fn useless_preferences(&self) -> Vec<Diagnostic> {
        let (file, mut warnings) = (&self.sites.file, Diagnostics::default());
        for rule in &file.rules {
            for (_, span) in rule.alternatives.iter().filter_map(|it| it.preference) {
                let title = "this `#[prefer]` decides nothing, since the grammar has no fork";
                let warning = Diagnostic::warning(Lint::UselessAttribute, (span, span), title)
                    .note("It only chooses among the readings of a `#[fork]`.");
                warnings.warn(rule.attributes.allowed, warning);
            }
        }
        warnings.finish(file.allowed)
    }

    /// The situations that the grammar explains, if it has any `explain` statement. There is an
    /// error for each example that does not fail exactly at its last symbol, or repeats another.
    fn explain(&self, table: &ParseTable) -> Result<Option<Explanations>, Vec<Diagnostic>> {
        if self.explanations.is_empty() {
            return Ok(None);
        }
        let examples: Vec<_> = (self.explanations.iter())
            .map(|it| Example {
                prefix: it.prefix.iter().map(|&(symbol, _)| symbol).collect(),
                refused: it.refused.0,
            })
            .collect();
        Explanations::new(&self.grammar, table, &examples).map(Some).map_err(|flaws| {
            flaws
                .into_iter()
                .map(|(index, flaw)| self.word(&self.explanations[index], flaw))
                .collect()
        })
    }

    fn word(&self, example: &Explanation, flaw: Flaw) -> Diagnostic {
        match flaw {
            Flaw::FailsEarly(position) => {
                let (symbol, span) = example.prefix[position];
                let name = self.grammar.name(symbol);
                error_at(span, format!("the example fails at {name}, before its last symbol")).help(
                    "an example starts where the input does, and only its last symbol is wrong",
                )
            }
            Flaw::DoesNotFail => {
                let (refused, span) = example.refused;
                let name = refused.map_or("any token", |token| self.grammar.name(token));
                error_at(span, format!("the example does not fail: {name} can come here"))
                    .help("end it with a token that the parser refuses")
            }
            Flaw::Repeats(earlier) => {
                let title = "another example already explains this mistake";
                Diagnostic::error(extent(example), title)
                    .label(
                        extent(&self.explanations[earlier]),
                        "this example explains the mistake first",
                    )
                    .help("both refuse the same token in the same state, so keep only one of them")
            }
        }
    }
}

fn extent(example: &Explanation) -> Extent {
    let last = example.refused.1;
    (example.prefix.first().map_or(last, |&(_, span)| span), last)
}
