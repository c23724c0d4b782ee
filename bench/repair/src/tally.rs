//! The figures of one parser, as a row of a Markdown table.

use std::time::Duration;

use rightmost::{Error, ErrorKind};

/// What a parser made of one file.
pub(crate) struct Outcome {
    /// For the whole file, so no less than its searches took.
    pub(crate) time: Duration,
    pub(crate) errors: usize,
    /// Whether the search found a repair for every error.
    pub(crate) is_repaired: bool,
}

impl Outcome {
    /// That of Rightmost. Only `repair` runs actions, so their errors do not count.
    pub(crate) fn new(time: Duration, errors: &[Error]) -> Self {
        let of_syntax = || errors.iter().filter(|error| error.kind() != ErrorKind::Action);
        let is_repaired = of_syntax().all(|error| error.repair().is_some());
        Self { time, errors: of_syntax().count(), is_repaired }
    }
}

/// The outcomes, each with the number of edits that broke its file.
#[derive(Default)]
pub(crate) struct Tally(Vec<(usize, Outcome)>);

impl Tally {
    pub(crate) const HEADER: &str = "\
        | Parser | Files repaired | Median time | Mean time | Errors from 1 edit | 2 edits | 3 edits |\n\
        |---|---|---|---|---|---|---|";

    pub(crate) fn add(&mut self, edits: usize, outcome: Outcome) {
        self.0.push((edits, outcome));
    }

    pub(crate) fn row(&self, parser: &str) -> String {
        let outcomes = || self.0.iter().map(|(_, outcome)| outcome);
        let repaired = mean(outcomes().map(|it| if it.is_repaired { 100.0 } else { 0.0 }));
        let mut times: Vec<_> = outcomes().map(|it| it.time.as_secs_f64() * 1000.0).collect();
        times.sort_by(f64::total_cmp);
        let (median, average) = (times[times.len() / 2], mean(times.iter().copied()));
        let [one, two, three] = [1, 2, 3].map(|edits| {
            mean(self.0.iter().filter(|it| it.0 == edits).map(|it| it.1.errors as f64))
        });
        format!(
            "| {parser} | {repaired:.2}% | {median:.2} ms | {average:.2} ms \
             | {one:.3} | {two:.3} | {three:.3} |"
        )
    }
}

fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}
