//! The ways a command can fail, and the exit status of each.

use std::io;
use std::process::ExitCode;

use crate::console::Console;
use crate::diagnostic::Diagnostic;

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

impl Failure {
    /// Says what is left to say, and returns the exit status.
    pub(crate) fn report(self, console: &mut Console) -> ExitCode {
        let (status, message) = match self {
            Self::Reported => (1, None),
            Self::Faulty(message) => (1, Some(message)),
            Self::Usage(message) => (2, Some(message)),
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => (0, None),
            Self::Output(error) => (2, Some(format!("cannot write the output: {error}"))),
        };
        if let Some(message) = message {
            let (title, details) = message.split_once('\n').unzip();
            let mut error = Diagnostic::error(title.unwrap_or(&message));
            error.notes.extend(details.map(str::to_owned));
            console.say(&error);
        }
        ExitCode::from(status)
    }
}
