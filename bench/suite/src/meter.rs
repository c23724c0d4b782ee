//! What one run costs, in processor time or in instructions.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, ExitStatus};
use std::{env, fs};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::Failure;

pub(crate) enum Meter {
    Time,
    /// The process runs under callgrind, which writes a numbered file into `folder` after each run.
    Instructions {
        folder: PathBuf,
        runs: usize,
    },
}

impl Meter {
    pub fn unit(&self) -> &'static str {
        match self {
            Self::Time => "ms",
            Self::Instructions { .. } => "million instructions",
        }
    }

    /// The cost of a run, in the meter's [unit](Self::unit).
    pub fn cost(&mut self, run: &mut dyn FnMut()) -> Result<f64, Failure> {
        let start = milliseconds()?;
        measured(run);
        match self {
            Self::Time => Ok(milliseconds()? - start),
            Self::Instructions { folder, runs } => {
                *runs += 1;
                let dump = fs::read_to_string(folder.join(format!("dump.{runs}")))?;
                let total = dump.lines().find_map(|line| line.strip_prefix("totals: "));
                Ok(total.ok_or("callgrind's dump has no total")?.parse::<f64>()? / 1e6)
            }
        }
    }
}

/// All that is measured happens in here, so a profiler can leave out the rest by this name.
#[inline(never)]
fn measured(run: &mut dyn FnMut()) {
    run();
    // As a tail call, `run` would take this function's place on the stack.
    std::hint::black_box(());
}

/// Runs this program again with the same arguments, under callgrind.
pub(crate) fn rerun_under_callgrind() -> Result<ExitStatus, Failure> {
    let folder = tempfile::tempdir()?;
    let mut out_file = OsString::from("--callgrind-out-file=");
    out_file.push(folder.path().join("dump"));
    let function = concat!(module_path!(), "::measured");
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind"])
        .args([format!("--zero-before={function}"), format!("--dump-after={function}")])
        .arg(out_file)
        .arg(env::current_exe()?)
        .arg("--dumps")
        .arg(folder.path())
        .args(env::args_os().skip(1))
        .status();
    Ok(status.map_err(|error| format!("cannot run valgrind: {error}"))?)
}

/// The user and system time of this process and of its finished children.
fn milliseconds() -> nix::Result<f64> {
    let time_of = |who| getrusage(who).map(|usage| usage.user_time() + usage.system_time());
    let time = time_of(UsageWho::RUSAGE_SELF)? + time_of(UsageWho::RUSAGE_CHILDREN)?;
    Ok(time.num_microseconds() as f64 / 1e3)
}
