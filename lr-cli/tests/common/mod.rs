//! Running the built command, for the tests of every area.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// What a run of the command left behind.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    /// Standard output, read as JSON.
    #[track_caller]
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error} in {self:#?}"))
    }
}

/// The command, with nothing in its environment that asks for colour.
pub(crate) fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rightmost"));
    command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

/// Runs `rightmost` with these arguments and this standard input, which `-` names.
pub(crate) fn rightmost(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    let mut command = command();
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the command starts");
    // A command that has no use for its input may be gone already.
    _ = child.stdin.take().expect("it is piped").write_all(stdin.as_ref());
    let output = child.wait_with_output().expect("the command ends");
    Run {
        status: output.status.code().expect("no signal kills the command"),
        stdout: String::from_utf8(output.stdout).expect("the output is UTF-8"),
        stderr: String::from_utf8(output.stderr).expect("the messages are UTF-8"),
    }
}

/// The path of a file of the corpus, such as `grammars/c11.y`.
pub(crate) fn corpus(file: &str) -> String {
    let root = std::env::var_os("RIGHTMOST_CORPUS").expect("RIGHTMOST_CORPUS names the corpus");
    PathBuf::from(root).join(file).to_string_lossy().into_owned()
}
