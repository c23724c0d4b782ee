//! Whether `repair` gives a value, and the right one.

use std::time::Instant;

use lr_testkit::lua::mend;

use crate::tally::Outcome;

/// Counts of texts.
#[derive(Default)]
pub(crate) struct Values {
    all: usize,
    with_value: usize,
    /// Those in which all errors have edits.
    edited: usize,
    /// Those of them whose value is that of `parse` on the edited text.
    alike: usize,
}

impl Values {
    pub(crate) const HEADER: &str = "\
        | Texts | All | With a value | With edits for every error | Value as `parse` gives after them |\n\
        |---|---|---|---|---|";

    /// Repairs a text, and counts it.
    pub(crate) fn repair(&mut self, text: &[u8]) -> Outcome {
        let start = Instant::now();
        let repaired = lua::parser().repair(text);
        let outcome = Outcome::new(start.elapsed(), &repaired.errors);
        self.all += 1;
        self.with_value += usize::from(repaired.value.is_some());
        if let Some(edited) = mend::edited(text, &repaired.errors) {
            let both = repaired.value.zip(lua::parser().parse(&edited).ok());
            self.edited += 1;
            self.alike += usize::from(both.is_some_and(|both| mend::is_same(&both.0, &both.1)));
        }
        outcome
    }

    pub(crate) fn row(&self, texts: &str) -> String {
        let Self { all, with_value, edited, alike } = self;
        format!("| {texts} | {all} | {with_value} | {edited} | {alike} |")
    }
}
