//! The ways a command can fail, and the exit status of each.

use std::io;

/// How a command ends.
pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Why a command did not succeed.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The grammar or the input is at fault, and the user has been told how. Status 1.
    Reported,
    /// The grammar or the input is at fault, for this reason. Status 1.
    Faulty(String),
    /// The call is at fault, for this reason. Status 2.
    Usage(String),
    /// The output could not be written. Status 2, unless its reader has merely seen enough.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
