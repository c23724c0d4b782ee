//! The command line.

use std::path::PathBuf;

/// Measures Rightmost's parsers, and prints how they stand to the targets.
///
/// Real JSON is read from `json/large` in the folder that RIGHTMOST_CORPUS names, and Lua from
/// RIGHTMOST_LUA, a folder that holds Debian's nmap-common. Either may be left unset.
#[derive(clap::Parser)]
pub(crate) struct Options {
    /// Run only the workloads whose names contain one of these, such as `methods` or `parse/json`
    workloads: Vec<String>,
    /// Run only the entrants whose names contain one of these, in any case
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// How long to keep racing on each workload
    #[arg(long, default_value_t = 2)]
    pub seconds: u64,
    /// Run each entrant once and compare no results, for a profiler such as
    /// `valgrind --tool=callgrind --toggle-collect='*::measured'`
    #[arg(long)]
    pub once: bool,
    /// Count instructions with callgrind, in place of time. It implies --once
    #[arg(long)]
    pub instructions: bool,
    /// The folder for the counts of the callgrind that runs this process
    #[arg(long, hide = true)]
    pub dumps: Option<PathBuf>,
}

impl Options {
    pub fn wants_workload(&self, name: &str) -> bool {
        is_chosen(name, &self.workloads)
    }

    pub fn wants_entrant(&self, name: &str) -> bool {
        is_chosen(name, &self.only)
    }
}

fn is_chosen(name: &str, parts: &[String]) -> bool {
    parts.is_empty() || parts.iter().any(|part| name.to_lowercase().contains(&part.to_lowercase()))
}
