//! Checking the `explain` statements, which takes the finished table.

use lr_core::ParseTable;
use lr_core::pack::{Example, Explanations, Flaw};
use proc_macro2::Span;

use crate::Diagnostic;
use crate::model::{Explanation, Model};

impl Model {
    /// The situations that the grammar explains, if it has any `explain` statement. The table must
    /// come from a check that found no error.
    ///
    /// # Errors
    ///
    /// For each example that does not fail exactly at its last symbol, or repeats another.
    pub fn explain(&self, table: &ParseTable) -> Result<Option<Explanations>, Vec<Diagnostic>> {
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
                Diagnostic::at(span, format!("the example fails at {name}, before its last symbol"))
                    .help(
                        "an example starts where the input does, and only its last symbol is wrong",
                    )
            }
            Flaw::DoesNotFail => {
                let (refused, span) = example.refused;
                let name = refused.map_or("any token", |token| self.grammar.name(token));
                Diagnostic::at(span, format!("the example does not fail: {name} can come here"))
                    .help("end it with a token that the parser refuses")
            }
            Flaw::Repeats(earlier) => {
                let title = "another example already explains this mistake";
                let mut error = Diagnostic::error(extent(example), title)
                    .help("both refuse the same token in the same state, so keep only one of them");
                let label = "this example explains the mistake first".to_owned();
                error.labels.push((extent(&self.explanations[earlier]), label));
                error
            }
        }
    }
}

fn extent(example: &Explanation) -> (Span, Span) {
    let last = example.refused.1;
    (example.prefix.first().map_or(last, |&(_, span)| span), last)
}
