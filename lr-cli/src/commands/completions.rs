//! `rightmost completions`: a script that teaches a shell the command's arguments.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::console::Console;
use crate::failure::Outcome;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  rightmost completions bash > ~/.local/share/bash-completion/completions/rightmost
  rightmost completions fish > ~/.config/fish/completions/rightmost.fish")]
pub(crate) struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub(super) fn run(self, console: &mut Console) -> Outcome {
        // The generator panics if a write fails, so it does not get the real output.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "rightmost", &mut script);
        Ok(console.write_all(&script)?)
    }
}
