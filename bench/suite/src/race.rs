//! Measuring several entrants on one input.
//!
//! They take turns, so that a busy machine slows all alike, and each is known by its best time,
//! since noise only ever adds. The clock counts processor time.

use std::hint::black_box;
use std::process;
use std::time::{Duration, Instant};

use clap::Parser as _;

use crate::Failure;
use crate::input::Input;
use crate::meter::{self, Meter};
use crate::options::Options;

const MIN_ROUNDS: usize = 2;
/// Runs in one turn. The first tidies the heap left by the entrant before, at a cost of up to 30%.
const LAPS: usize = 2;

/// A name, and a program that returns `None` if it refuses its input.
pub type Entrant<'a, T> = (&'static str, &'a dyn Fn() -> Option<T>);

/// An entrant that is given its input text by text.
pub type Parser<'a, 'text, T> = (&'static str, &'a dyn Fn(&'text str) -> Option<T>);

/// The least cost of each entrant on a workload.
pub struct Standings {
    pub workload: String,
    costs: Vec<(&'static str, f64)>,
}

impl Standings {
    pub fn cost(&self, entrant: &str) -> Option<f64> {
        self.costs.iter().find(|(name, _)| *name == entrant).map(|&(_, cost)| cost)
    }
}

/// Runs the races that the command line asks for, and keeps their results.
pub struct Track {
    options: Options,
    meter: Meter,
    results: Vec<Standings>,
}

impl Track {
    /// Reads the command line. If that asks for instructions, another process does the work under
    /// callgrind, and this one exits with it.
    pub fn from_arguments() -> Result<Self, Failure> {
        let mut options = Options::parse();
        if cfg!(debug_assertions) {
            return Err("measurements mean nothing without --release".into());
        }
        options.once |= options.instructions;
        let meter = match options.dumps.take() {
            Some(folder) => Meter::Instructions { folder, runs: 0 },
            None if options.instructions => {
                process::exit(meter::rerun_under_callgrind()?.code().unwrap_or(1))
            }
            None => Meter::Time,
        };
        Ok(Self { options, meter, results: Vec::new() })
    }

    pub fn results(&self) -> &[Standings] {
        &self.results
    }

    /// Fails if there has been no race, as after a misspelt name.
    pub fn ensure_raced(&self) -> Result<(), Failure> {
        if self.results.is_empty() {
            return Err("no workload with an entrant matches the arguments".into());
        }
        Ok(())
    }

    pub fn wants(&self, workload: &str) -> bool {
        self.options.wants_workload(workload)
    }

    /// Whether the entrants' results are to be compared before they are measured.
    pub fn compares_results(&self) -> bool {
        !self.options.once
    }

    /// Whether the cost of a run includes that of the processes which it starts.
    pub fn measures_children(&self) -> bool {
        matches!(self.meter, Meter::Time)
    }

    /// Checks that the parsers' results are equal on each text of the input, and races them.
    pub fn race_parsers<'text, T: PartialEq>(
        &mut self,
        workload: &str,
        input: &'text Input,
        parsers: &[Parser<'_, 'text, T>],
    ) -> Result<(), Failure> {
        self.race_parsers_by(workload, input, parsers, T::eq)
    }

    /// The same, with another test of whether two results agree.
    ///
    /// The result of the last text is dropped off the clock, and those of any others on it.
    pub fn race_parsers_by<'text, T>(
        &mut self,
        workload: &str,
        input: &'text Input,
        parsers: &[Parser<'_, 'text, T>],
        agree: fn(&T, &T) -> bool,
    ) -> Result<(), Failure> {
        let parsers = self.chosen(workload, parsers);
        if parsers.is_empty() {
            return Ok(());
        }
        let texts = input.texts()?;
        if self.compares_results() {
            compare(workload, texts, &parsers, agree)?;
        }
        let (last, others) = texts.split_last().ok_or(format!("{workload} has no text"))?;
        let runs = Vec::from_iter(parsers.iter().map(|&(name, parse)| {
            (name, move || {
                others.iter().try_for_each(|text| parse(text).map(drop))?;
                parse(last)
            })
        }));
        let entrants = Vec::from_iter(runs.iter().map(|(name, run)| (*name, run as _)));
        self.race(workload, texts.iter().map(String::len).sum(), &entrants)
    }

    /// Measures the entrants and prints the standings. Results are dropped off the clock.
    pub fn race<T>(
        &mut self,
        workload: &str,
        bytes: usize,
        entrants: &[Entrant<T>],
    ) -> Result<(), Failure> {
        let entrants = self.chosen(workload, entrants);
        if entrants.is_empty() {
            return Ok(());
        }
        let (min_rounds, laps, length) = match self.options.once {
            true => (1, 1, Duration::ZERO),
            false => (MIN_ROUNDS, LAPS, Duration::from_secs(self.options.seconds)),
        };
        let mut costs = Vec::from_iter(entrants.iter().map(|&(name, _)| (name, f64::INFINITY)));
        let (start, mut rounds) = (Instant::now(), 0);
        while rounds < min_rounds || start.elapsed() < length {
            for ((name, run), (_, least)) in entrants.iter().zip(&mut costs) {
                for _ in 0..laps {
                    let mut result = None;
                    *least = least.min(self.meter.cost(&mut || result = black_box(run()))?);
                    result.ok_or_else(|| format!("{name} fails on {workload}"))?;
                }
            }
            rounds += 1;
        }

        let (megabytes, unit) = (bytes as f64 / 1e6, self.meter.unit());
        println!("{workload}: {megabytes:.1} MB, in {unit}, best of {}", rounds * laps);
        for (name, cost) in &costs {
            println!("  {name:<24}{cost:>10.2}{:>8.2}×", cost / costs[0].1);
        }
        self.results.push(Standings { workload: workload.into(), costs });
        Ok(())
    }

    /// Those of a workload's entrants that are to run.
    fn chosen<F: Copy>(&self, workload: &str, all: &[(&'static str, F)]) -> Vec<(&'static str, F)> {
        let is_wanted = |name| self.wants(workload) && self.options.wants_entrant(name);
        all.iter().copied().filter(|&(name, _)| is_wanted(name)).collect()
    }
}

/// Checks that on each text, every parser agrees with the first, if only in refusing it.
pub(crate) fn compare<'text, T>(
    workload: &str,
    texts: &'text [String],
    parsers: &[Parser<'_, 'text, T>],
    agree: fn(&T, &T) -> bool,
) -> Result<(), Failure> {
    let [(first, parse), others @ ..] = parsers else { return Ok(()) };
    for text in texts {
        let expected = parse(text);
        for (other, parse) in others {
            let is_alike = match (&expected, parse(text)) {
                (Some(expected), Some(found)) => agree(expected, &found),
                (expected, found) => expected.is_none() && found.is_none(),
            };
            if !is_alike {
                let start: String = text.chars().take(200).collect();
                return Err(format!("{first} and {other} disagree on {workload}: {start}").into());
            }
        }
    }
    Ok(())
}
