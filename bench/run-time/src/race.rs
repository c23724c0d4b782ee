//! Timing several programs on one input.
//!
//! They take turns, so that a busy machine slows all alike, and each is known by its best time,
//! since noise only ever adds. The clock counts processor time, and results are dropped off it.

use std::hint::black_box;
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::Failure;

pub const RIGHTMOST: &str = "Rightmost";
pub const HAND_WRITTEN: &str = "hand-written";
pub const LALRPOP_LOGOS: &str = "LALRPOP + logos";
pub const LALRPOP: &str = "LALRPOP, own lexer";
pub const POMELO_LOGOS: &str = "pomelo + logos";
pub const WINNOW: &str = "winnow";
pub const LOGOS: &str = "logos";

const MIN_ROUNDS: usize = 2;
/// Runs in one turn. The first tidies the heap left by the entrant before, at a cost of up to 30%.
const LAPS: usize = 2;

/// Times Rightmost's parsers against their peers.
///
/// Real JSON is read from `json/large` in the folder that RIGHTMOST_CORPUS names, and Lua from
/// RIGHTMOST_LUA, a folder that holds Debian's nmap-common. Either may be left unset.
#[derive(clap::Parser)]
pub struct Options {
    /// Run only the workloads whose names start with one of these, such as `json` or `lexer/lua`
    workloads: Vec<String>,
    /// Run only the entrants whose names contain one of these, in any case
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// How long to keep racing on each workload
    #[arg(long, default_value_t = 3)]
    seconds: u64,
    /// Time one round, for `valgrind --tool=callgrind --toggle-collect='*on_the_clock*'`
    #[arg(long)]
    once: bool,
}

/// A name, and a program that returns `None` if it refuses its input.
pub type Entrant<'a, T> = (&'static str, &'a dyn Fn() -> Option<T>);

/// The best time of each entrant on a workload.
pub struct Standings {
    pub workload: String,
    times: Vec<(&'static str, Duration)>,
}

impl Standings {
    pub fn seconds(&self, entrant: &str) -> Option<f64> {
        self.times.iter().find(|(name, _)| *name == entrant).map(|(_, time)| time.as_secs_f64())
    }
}

pub struct Track {
    options: Options,
    results: Vec<Standings>,
}

impl Track {
    pub fn new(options: Options) -> Self {
        Self { options, results: Vec::new() }
    }

    pub fn results(&self) -> &[Standings] {
        &self.results
    }

    pub fn wants(&self, workload: &str) -> bool {
        let wanted = &self.options.workloads;
        wanted.is_empty() || wanted.iter().any(|prefix| workload.starts_with(prefix))
    }

    /// Checks that the entrants' results are equal, then times them and prints the standings.
    pub fn race<T: PartialEq>(
        &mut self,
        workload: &str,
        bytes: usize,
        entrants: &[Entrant<T>],
    ) -> Result<(), Failure> {
        let only = &self.options.only;
        let is_named = |name: &str, part: &str| name.to_lowercase().contains(&part.to_lowercase());
        let mut entrants = entrants.to_vec();
        entrants
            .retain(|(name, _)| only.is_empty() || only.iter().any(|part| is_named(name, part)));
        if !self.wants(workload) || entrants.is_empty() {
            return Ok(());
        }
        check(workload, &entrants)?;

        let mut times: Vec<_> = entrants.iter().map(|&(name, _)| (name, Duration::MAX)).collect();
        let (start, length) = (Instant::now(), Duration::from_secs(self.options.seconds));
        let (mut rounds, laps) = (0, if self.options.once { 1 } else { LAPS });
        while rounds == 0 || !self.options.once && (rounds < MIN_ROUNDS || start.elapsed() < length)
        {
            for ((_, run), (_, best)) in entrants.iter().zip(&mut times) {
                for _ in 0..laps {
                    *best = on_the_clock(run).0.min(*best);
                }
            }
            rounds += 1;
        }

        println!("{workload}: {:.1} MB, best of {}", bytes as f64 / 1e6, rounds * laps);
        for (name, time) in &times {
            let (milliseconds, ratio) =
                (time.as_secs_f64() * 1e3, time.div_duration_f64(times[0].1));
            println!("  {name:<24}{milliseconds:>10.2} ms{ratio:>8.2}×");
        }
        self.results.push(Standings { workload: workload.into(), times });
        Ok(())
    }
}

fn check<T: PartialEq>(workload: &str, entrants: &[Entrant<T>]) -> Result<(), Failure> {
    let result = |&(name, run): &Entrant<T>| run().ok_or(format!("{name} fails on {workload}"));
    let expected = result(&entrants[0])?;
    for entrant in &entrants[1..] {
        if result(entrant)? != expected {
            return Err(
                format!("{} and {} disagree on {workload}", entrants[0].0, entrant.0).into()
            );
        }
    }
    Ok(())
}

#[inline(never)]
fn on_the_clock<T>(run: &dyn Fn() -> T) -> (Duration, T) {
    let start = processor_time();
    let result = black_box(run());
    (processor_time() - start, result)
}

/// The user and system time of this process and of its finished children.
fn processor_time() -> Duration {
    let times = [UsageWho::RUSAGE_SELF, UsageWho::RUSAGE_CHILDREN].map(|who| {
        let usage = getrusage(who).expect("a process may ask for its own usage");
        Duration::from_micros((usage.user_time() + usage.system_time()).num_microseconds() as u64)
    });
    times.iter().sum()
}
